// Printing and reading the natural numbers of `limbs.cc`.
//
// A chunk is as many digits as fit in a limb. A long number is cut at a power of the radix with half as many digits,
// and
// each half is done in the same way, so both directions cost a few products for each level.

private[scala] final class LimbText(radix: Int):
  private var chunkDigits: Int = 1
  private var chunk: Long = radix.toLong
  while chunk * radix <= Int.MaxValue do
    chunk *= radix
    chunkDigits += 1
  /** The chunk, its square, the square of that, and so on, as far as they have been needed. */
  private var powers: List[Array[Int]] = Limbs.of(chunk) :: Nil

  private def power(level: Int): Array[Int] =
    while powers.length <= level do powers = Limbs.product(powers.head, powers.head) :: powers
    powers(powers.length - 1 - level)

  /** The level whose power has at least half of `count` digits, but not all. */
  private def levelFor(count: Int): Int = 31 - ((count - 1) / chunkDigits).leadingZeros

  /** Of a number that is not zero. */
  def digitsOf(a: Array[Int]): String =
    val estimate = Limbs.bitLength(a) * (math.log(2.0) / math.log(radix.toDouble))
    val digits = Array.fill[Char](estimate.toInt + 2)('0')
    write(a, digits, digits.length, digits.length)
    var start = 0
    while digits(start) == '0' do start += 1
    stringFromChars(digits, start, digits.length)

  /** Writes a number of at most `count` digits so that it ends at `end`. */
  private def write(a: Array[Int], digits: Array[Char], end: Int, count: Int): Unit =
    if a.length > 30 then
      val level = levelFor(count)
      val (high, low) = LimbDivision.divide(a, power(level))
      write(low, digits, end, chunkDigits << level)
      write(high, digits, end - (chunkDigits << level), count - (chunkDigits << level))
    else
      val rest = a.clone()
      var length = rest.length
      var chunkEnd = end
      while length > 0 do
        var part = LimbDivision.divideInPlace(rest, length, chunk).toInt
        var at = chunkEnd
        while part != 0 do
          at -= 1
          digits(at) = digitChar(part % radix)
          part /= radix
        chunkEnd -= chunkDigits
        if rest(length - 1) == 0 then length -= 1

  /** All characters in that stretch are digits. */
  def valueOf(text: String, from: Int, until: Int): Array[Int] =
    if until - from <= 2 * chunkDigits then
      var total = 0L
      for index <- from until until do total = total * radix + text.charAt(index).asDigit
      Limbs.of(total)
    else
      val level = levelFor(until - from)
      val cut = until - (chunkDigits << level)
      Limbs.sum(Limbs.product(valueOf(text, from, cut), power(level)), valueOf(text, cut, until))

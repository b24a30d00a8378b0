// Powers by an odd modulus, without division (Montgomery).
//
// With `n` limbs in the modulus and `R = 2^(32n)`, a number `x` is held as `x·R`, so a product must be divided by `R`.
// That is done a limb at a time: adding the right multiple of the modulus makes the lowest limb zero, and it is
// dropped. In decimal, 24 / 10 by the modulus 7 is (24 + 8·7) / 10 = 8.

/** The numbers that it holds have as many limbs as the modulus, so they may have zeros at the top. */
private[scala] final class Montgomery(modulus: Array[Int]):
  import Limbs.wide

  /** Times a limb, it gives the multiple of the modulus that cancels that limb. */
  private val canceller: Int =
    // An odd number is its own inverse in three bits, and each step doubles those.
    var inverse = modulus(0)
    for step <- 0 until 4 do inverse *= 2 - modulus(0) * inverse
    -inverse

  /** It takes the exponent four bits at a time. */
  def power(base: Array[Int], exponent: Array[Int]): Array[Int] =
    val one = Limbs.of(1L)
    val factor = held(base)
    val powers = Array.fill[Array[Int]](16)(factor)
    for index <- 2 until 16 do powers(index) = times(powers(index - 1), factor)
    var result = held(one)
    for bit <- (Limbs.bitLength(exponent) - 1) & ~3 to 0 by -4 do
      for step <- 0 until 4 do result = times(result, result)
      val digit = Limbs.bitsFrom(exponent, bit).toInt & 15
      if digit != 0 then result = times(result, powers(digit))
    Limbs.trimmed(times(result, one.resized(modulus.length)))

  private def held(a: Array[Int]): Array[Int] =
    LimbDivision.divide(Limbs.shiftedLeft(a, 32 * modulus.length), modulus)._2.resized(modulus.length)

  @noinline private def times(a: Array[Int], b: Array[Int]): Array[Int] =
    val result = new Array[Int](modulus.length)
    var top = 0L
    var row = 0
    while row < b.length do
      top += addRow(result, a, wide(b(row)))
      result(result.length - 1) = top.toInt
      top = top >>> 32
      row += 1
    if top == 0L && Limbs.compare(result, modulus) < 0 then result
    else
      var borrow = 0L
      for index <- 0 until result.length do
        borrow += wide(result(index)) - wide(modulus(index))
        result(index) = borrow.toInt
        borrow = borrow >> 32
      result

  /** Adds `a` times `factor`, cancels the lowest limb and drops it. Gives what the top limb gains. */
  @noinline private def addRow(sum: Array[Int], a: Array[Int], factor: Long): Long =
    val limbs = modulus
    val lowest = wide(sum(0)) + wide(a(0)) * factor
    val multiple = wide(lowest.toInt * canceller)
    var carry = lowest >>> 32
    var modulusCarry = (wide(lowest.toInt) + wide(limbs(0)) * multiple) >>> 32
    var index = 1
    while index < sum.length do
      carry += wide(sum(index)) + wide(a(index)) * factor
      modulusCarry += wide(carry.toInt) + wide(limbs(index)) * multiple
      sum(index - 1) = modulusCarry.toInt
      carry = carry >>> 32
      modulusCarry = modulusCarry >>> 32
      index += 1
    carry + modulusCarry

// Natural numbers as arrays of 32-bit digits, or limbs: the lowest first, read as unsigned, with no zero at the top.
// An array is never changed once a function has given it out.

private[scala] object Limbs:
  val zero: Array[Int] = new Array[Int](0)

  def wide(limb: Int): Long = limb.toLong & 0xffffffffL
  def at(a: Array[Int], index: Int): Long = if index < a.length then wide(a(index)) else 0L

  /** `n` is unsigned. */
  def of(n: Long): Array[Int] =
    val result = new Array[Int](if (n >>> 32) != 0L then 2 else if n != 0L then 1 else 0)
    if result.length > 0 then result(0) = n.toInt
    if result.length > 1 then result(1) = (n >>> 32).toInt
    result

  def trimmed(a: Array[Int]): Array[Int] = slice(a, 0, a.length)

  def slice(a: Array[Int], from: Int, until: Int): Array[Int] =
    var end = until.min(a.length)
    while end > from && a(end - 1) == 0 do end -= 1
    if end - from == a.length then a
    else if end <= from then zero
    else
      val result = new Array[Int](end - from)
      Array.copy[Int](a, from, result, 0, end - from)
      result

  def bitLength(a: Array[Int]): Int = if a.length == 0 then 0 else 32 * a.length - a(a.length - 1).leadingZeros

  /** Of a number that is not zero. */
  def trailingZeros(a: Array[Int]): Int =
    var index = 0
    while a(index) == 0 do index += 1
    32 * index + a(index).trailingZeros

  /** The 64 bits from that one up. */
  def bitsFrom(a: Array[Int], bit: Int): Long =
    val index = bit >> 5
    val low = (at(a, index) | (at(a, index + 1) << 32)) >>> (bit & 31)
    if (bit & 31) == 0 then low else low | (at(a, index + 2) << (64 - (bit & 31)))

  def compare(a: Array[Int], b: Array[Int]): Int =
    if a.length != b.length then a.length.compare(b.length)
    else
      var index = a.length - 1
      while index >= 0 && a(index) == b(index) do index -= 1
      if index < 0 then 0 else wide(a(index)).compare(wide(b(index)))

  def sum(a: Array[Int], b: Array[Int]): Array[Int] =
    if a.length < b.length then sum(b, a)
    else
      val mayCarry = a.length > 0 && wide(a(a.length - 1)) + at(b, a.length - 1) >= 0xffffffffL
      val result = a.resized(if mayCarry then a.length + 1 else a.length)
      addInto(result, 0, b)
      trimmed(result)

  /** `a` is not below `b`. */
  def difference(a: Array[Int], b: Array[Int]): Array[Int] =
    val result = a.clone()
    subtractFrom(result, 0, b)
    trimmed(result)

  /** The sum must fit. */
  def addInto(target: Array[Int], offset: Int, a: Array[Int]): Unit =
    var carry = 0L
    var index = 0
    while index < a.length do
      carry += wide(target(offset + index)) + wide(a(index))
      target(offset + index) = carry.toInt
      carry = carry >>> 32
      index += 1
    index += offset
    while carry != 0L && index < target.length do
      target(index) += 1
      if target(index) != 0 then carry = 0L
      index += 1

  /** The difference must not be negative. */
  def subtractFrom(target: Array[Int], offset: Int, a: Array[Int]): Unit =
    var borrow = 0L
    var index = 0
    while index < a.length do
      borrow += wide(target(offset + index)) - wide(a(index))
      target(offset + index) = borrow.toInt
      borrow = borrow >> 32
      index += 1
    index += offset
    while borrow != 0L do
      if target(index) != 0 then borrow = 0L
      target(index) -= 1
      index += 1

  def shiftedLeft(a: Array[Int], bits: Int): Array[Int] =
    if a.length == 0 || bits == 0 then a
    else
      val result = new Array[Int](lengthFor(bitLength(a).toLong + bits))
      var carry = 0L
      var index = 0
      while index + (bits >> 5) < result.length do
        carry = carry | (at(a, index) << (bits & 31))
        result(index + (bits >> 5)) = carry.toInt
        carry = carry >>> 32
        index += 1
      result

  def shiftedRight(a: Array[Int], bits: Int): Array[Int] =
    val skipped = bits >> 5
    Array.tabulate[Int]((bitLength(a) - bits + 31) >> 5): index =>
      ((wide(a(skipped + index)) | (at(a, skipped + index + 1) << 32)) >>> (bits & 31)).toInt

  def lengthFor(bits: Long): Int =
    if bits > Int.MaxValue - 64 then arithmeticError("BigInteger would overflow supported range")
    else (bits.toInt + 31) >> 5

  /** Long products go by Karatsuba's method. With `a = a1·B + a0` and `b = b1·B + b0`, the middle term `a1·b0 + a0·b1`
    * is
    * `(a1 + a0)(b1 + b0) - a1·b1 - a0·b0`, so three products of half the length do the work of four. */
  def product(a: Array[Int], b: Array[Int]): Array[Int] =
    if a.length < b.length then product(b, a)
    else if b.length == 0 then zero
    else
      val result = new Array[Int](lengthFor(bitLength(a).toLong + bitLength(b)).max(a.length + b.length - 1))
      val half = (a.length + 1) / 2
      if b.length < 48 then addLongProduct(result, a, b)
      else if b.length <= half then
        addInto(result, 0, product(slice(a, 0, half), b))
        addInto(result, half, product(slice(a, half, a.length), b))
      else
        val (a0, a1) = (slice(a, 0, half), slice(a, half, a.length))
        val (b0, b1) = (slice(b, 0, half), slice(b, half, b.length))
        val low = product(a0, b0)
        val high = product(a1, b1)
        val middle = product(sum(a0, a1), sum(b0, b1)).clone()
        subtractFrom(middle, 0, low)
        subtractFrom(middle, 0, high)
        Array.copy[Int](low, 0, result, 0, low.length)
        Array.copy[Int](high, 0, result, 2 * half, high.length)
        addInto(result, half, trimmed(middle))
      trimmed(result)

  private def addLongProduct(result: Array[Int], a: Array[Int], b: Array[Int]): Unit =
    var row = 0
    while row < b.length do
      val factor = wide(b(row))
      var carry = 0L
      var index = 0
      while index < a.length do
        carry += wide(a(index)) * factor + wide(result(row + index))
        result(row + index) = carry.toInt
        carry = carry >>> 32
        index += 1
      if carry != 0L then result(row + index) = carry.toInt
      row += 1

// Integers of any size.

/** An integer of any size. An `Int` or a `Long` converts to one where one is needed. Products, quotients, printing and
  * reading take less than quadratic time. The operations on bits work as if on an endless two's complement. */
final class BigInt private[scala] (private[scala] val small: Long, private[scala] val large: Array[Int])
    extends Ordered[BigInt]:
  // A number that fits in a `Long` is `small`, with no limbs. Any other has its sign in `small`.
  private[scala] def isSmall: Boolean = large.length == 0
  private[scala] def magnitude: Array[Int] = if isSmall then Limbs.of(small.abs) else large

  def +(that: BigInt): BigInt =
    val sum = small + that.small
    if isSmall && that.isSmall && ((small ^ sum) & (that.small ^ sum)) >= 0L then BigInt(sum)
    else plus(that.signum, that.magnitude)
  def -(that: BigInt): BigInt =
    val difference = small - that.small
    if isSmall && that.isSmall && ((small ^ that.small) & (small ^ difference)) >= 0L then BigInt(difference)
    else plus(-that.signum, that.magnitude)
  def *(that: BigInt): BigInt =
    if isSmall && that.isSmall && (small.toDouble * that.small.toDouble).abs < 9.0e18 then BigInt(small * that.small)
    else signedBigInt(signum * that.signum, Limbs.product(magnitude, that.magnitude))
  /** Rounds towards zero, and panics on a divisor of zero. */
  def /(that: BigInt): BigInt = if dividesAsLong(that) then BigInt(small / that.small) else (this /% that)._1
  /** Has the sign of this number. */
  def %(that: BigInt): BigInt = if dividesAsLong(that) then BigInt(small % that.small) else (this /% that)._2
  def /%(that: BigInt): (BigInt, BigInt) =
    if that.small == 0L then arithmeticError("BigInteger divide by zero")
    val (quotient, rest) = LimbDivision.divide(magnitude, that.magnitude)
    (signedBigInt(signum * that.signum, quotient), signedBigInt(signum, rest))
  /** Never negative. Panics unless the modulus is positive. */
  def mod(modulus: BigInt): BigInt =
    if modulus.small <= 0L then arithmeticError("BigInteger: modulus not positive")
    val rest = this % modulus
    if rest.small < 0L then rest + modulus else rest
  def unary_- : BigInt = if isSmall && small != Long.MinValue then BigInt(-small) else signedBigInt(-signum, magnitude)
  def abs: BigInt = if small < 0L then -this else this
  def signum: Int = small.signum
  def sign: BigInt = BigInt(signum)
  def min(that: BigInt): BigInt = if this <= that then this else that
  def max(that: BigInt): BigInt = if this >= that then this else that

  def pow(exponent: Int): BigInt = NumberTheory.power(this, exponent)
  def gcd(that: BigInt): BigInt = NumberTheory.gcd(abs, that.abs)
  def modPow(exponent: BigInt, modulus: BigInt): BigInt = NumberTheory.modularPower(this, exponent, modulus)
  /** Panics if there is none. */
  def modInverse(modulus: BigInt): BigInt = NumberTheory.inverse(this, modulus)
  /** Rounded down. */
  def sqrt: BigInt = NumberTheory.squareRoot(this)
  /** Certain below 2^81. Above, a composite number passes with a chance of at most `2^-certainty`. */
  def isProbablePrime(certainty: Int): Boolean = certainty <= 0 || NumberTheory.isPrime(abs, certainty)
  def nextProbablePrime: BigInt =
    var candidate = this.max(BigInt(1)) + BigInt(1)
    while !candidate.isProbablePrime(100) do candidate += BigInt(1)
    candidate

  def <<(bits: Int): BigInt = if bits < 0 then shiftedRight(-bits.toLong) else shiftedLeft(bits.toLong)
  def >>(bits: Int): BigInt = if bits < 0 then shiftedLeft(-bits.toLong) else shiftedRight(bits.toLong)
  def &(that: BigInt): BigInt = bitwise(that, (a, b) => a & b)
  def |(that: BigInt): BigInt = bitwise(that, (a, b) => a | b)
  def ^(that: BigInt): BigInt = bitwise(that, (a, b) => a ^ b)
  def &~(that: BigInt): BigInt = bitwise(that, (a, b) => a & ~b)
  def unary_~ : BigInt = BigInt(-1) - this
  def testBit(bit: Int): Boolean =
    checkBit(bit)
    if isSmall then ((small >> bit.min(63)) & 1L) != 0L
    else ((Limbs.at(large, bit >> 5) >>> (bit & 31) & 1L) != 0L) != (small < 0L && bit > lowestSetBit)
  def setBit(bit: Int): BigInt = if testBit(bit) then this else flipBit(bit)
  def clearBit(bit: Int): BigInt = if testBit(bit) then flipBit(bit) else this
  def flipBit(bit: Int): BigInt =
    checkBit(bit)
    this ^ (BigInt(1) << bit)
  /** -1 for zero. */
  def lowestSetBit: Int = if small == 0L then -1 else Limbs.trailingZeros(magnitude)
  /** Without the sign bit. */
  def bitLength: Int =
    if isSmall then 64 - Long.numberOfLeadingZeros(small ^ (small >> 63)) else Limbs.bitLength(unsigned.magnitude)
  /** How many bits differ from the sign bit. */
  def bitCount: Int = unsigned.magnitude.foldLeft[Int](0)((count, limb) => count + limb.bitCount)

  /** The lowest bits, as for the other integer types. */
  def toLong: Long = if isSmall then small else small * Limbs.bitsFrom(large, 0)
  def toInt: Int = toLong.toInt
  def toShort: Short = toLong.toShort
  def toByte: Byte = toLong.toByte
  def toChar: Char = toInt.toChar
  def toFloat: Float = toString.toFloat
  def toDouble: Double =
    if isSmall then small.toDouble
    else
      val dropped = Limbs.bitLength(large) - 62
      val sticky = if lowestSetBit < dropped then 1L else 0L
      small * nearestDouble(Limbs.bitsFrom(large, dropped) | sticky, dropped.toLong)
  def isValidLong: Boolean = isSmall
  def isValidInt: Boolean = isSmall && small.isValidInt
  def isValidShort: Boolean = isValidInt && toInt.isValidShort
  def isValidByte: Boolean = isValidInt && toInt.isValidByte
  def isValidChar: Boolean = isValidInt && toInt.isValidChar
  def isWhole: Boolean = true
  /** The two's complement, with the highest byte first. */
  def toByteArray: Array[Byte] =
    val count = bitLength / 8 + 1
    val limbs = complement((count + 3) / 4)
    Array.tabulate[Byte](count)(index => (limbs((count - 1 - index) / 4) >> 8 * (count - 1 - index)).toByte)

  def until(end: BigInt, step: BigInt = BigInt(1)): BigRange[BigInt] =
    new BigRange[BigInt](this, end, step, false, BigIntArithmetic)
  def to(end: BigInt, step: BigInt = BigInt(1)): BigRange[BigInt] =
    new BigRange[BigInt](this, end, step, true, BigIntArithmetic)

  def compare(that: BigInt): Int =
    if isSmall && that.isSmall then small.compare(that.small)
    else if signum != that.signum then signum.compare(that.signum)
    else signum * Limbs.compare(magnitude, that.magnitude)
  override def equals(other: Any): Boolean = other match
    case that: BigInt => compare(that) == 0
    case _: Int | _: Long | _: Short | _: Byte | _: Char => isSmall && other == small
    case x: Float => equals(x.toDouble)
    case x: Double => x.isWhole && wholeDouble(x).compare(this) == 0
    case _ => false
  override def hashCode: Int =
    if isSmall then small.hashCode else signum * large.foldLeft[Int](0)((hash, limb) => 31 * hash + limb)
  override def toString: String = if isSmall then small.toString else this.toString(10)
  /** A radix that is not from 2 to 36 means 10. */
  def toString(radix: Int): String =
    if !isRadix(radix) then this.toString(10)
    else if isSmall then Long.toString(small, radix)
    else (if small < 0L then "-" else "") + new LimbText(radix).digitsOf(large)

  // The names of `java.math.BigInteger`.
  def bigInteger: BigInt = this
  def add(that: BigInt): BigInt = this + that
  def subtract(that: BigInt): BigInt = this - that
  def multiply(that: BigInt): BigInt = this * that
  def divide(that: BigInt): BigInt = this / that
  def remainder(that: BigInt): BigInt = this % that
  def negate: BigInt = -this
  def shiftLeft(bits: Int): BigInt = this << bits
  def shiftRight(bits: Int): BigInt = this >> bits
  def intValue: Int = toInt
  def longValue: Long = toLong
  def floatValue: Float = toFloat
  def doubleValue: Double = toDouble

  private def plus(sign: Int, other: Array[Int]): BigInt =
    val own = magnitude
    if sign == signum then signedBigInt(sign, Limbs.sum(own, other))
    else if Limbs.compare(own, other) >= 0 then signedBigInt(signum, Limbs.difference(own, other))
    else signedBigInt(sign, Limbs.difference(other, own))

  private def dividesAsLong(that: BigInt): Boolean = isSmall && that.isSmall && that.small != 0L && that.small != -1L

  private def shiftedLeft(bits: Long): BigInt =
    if small == 0L || (isSmall && bitLength + bits < 64L) then BigInt(small << bits.toInt)
    else signedBigInt(signum, Limbs.shiftedLeft(magnitude, saturatedBits(bits)))
  private def shiftedRight(bits: Long): BigInt =
    if isSmall then BigInt(small >> bits.min(63L).toInt)
    else if small < 0L then ~((~this).shiftedRight(bits))
    else signedBigInt(1, Limbs.shiftedRight(large, saturatedBits(bits)))
  private def saturatedBits(bits: Long): Int = bits.min(Int.MaxValue.toLong).toInt

  private def checkBit(bit: Int): Unit = if bit < 0 then arithmeticError("Negative bit address")

  /** With the bits flipped if it is negative. */
  private def unsigned: BigInt = if small < 0L then ~this else this

  private def complement(length: Int): Array[Int] =
    val limbs = unsigned.magnitude
    Array.tabulate[Int](length)(index => (Limbs.at(limbs, index) ^ (small >> 63)).toInt)

  private def bitwise(that: BigInt, op: (Long, Long) => Long): BigInt =
    if isSmall && that.isSmall then BigInt(op(small, that.small))
    else
      val length = large.length.max(that.large.length) + 1
      val (left, right) = (complement(length), that.complement(length))
      fromComplement(Array.tabulate[Int](length)(index => op(left(index).toLong, right(index).toLong).toInt))

object BigInt:
  def apply(n: Int): BigInt = new BigInt(n.toLong, Limbs.zero)
  def apply(n: Long): BigInt = new BigInt(n, Limbs.zero)
  def apply(n: BigInt): BigInt = n
  /** Panics unless it is digits of that radix, after an optional sign. */
  def apply(text: String, radix: Int = 10): BigInt =
    readBigInt(text, radix).getOrElse[BigInt](notA("a BigInt", text))
  /** From a two's complement, with the highest byte first. */
  def apply(bytes: Array[Byte]): BigInt =
    if bytes.isEmpty then numberFormat("a BigInt needs at least one byte", "Zero length BigInteger")
    val unsigned = apply(1, bytes)
    if bytes(0) < 0 then unsigned - (BigInt(1) << 8 * bytes.length) else unsigned
  /** From a sign and a magnitude, with the highest byte first. */
  def apply(signum: Int, bytes: Array[Byte]): BigInt =
    val limbs = new Array[Int]((bytes.length + 3) / 4)
    for place <- bytes.indices do limbs(place / 4) |= (bytes(bytes.length - 1 - place) & 0xff) << 8 * place
    signedBigInt(signum.sign, Limbs.trimmed(limbs))
  /** Uniform in `0 until 2^bits`. */
  def apply(bits: Int, random: Random): BigInt =
    if bits < 0 then illegalArgument("numBits must be non-negative")
    var draw = 0
    val bytes = Array.tabulate[Byte]((bits + 7) / 8): index =>
      draw = if index % 4 == 0 then random.nextInt() else draw >> 8
      draw.toByte
    apply(1, bytes) & ((BigInt(1) << bits) - BigInt(1))
  /** A random prime of just that many bits. */
  def probablePrime(bits: Int, random: Random): BigInt =
    if bits < 2 then arithmeticError("bitLength < 2")
    val candidate = apply(bits, random).setBit(bits - 1)
    if candidate.isProbablePrime(100) then candidate else probablePrime(bits, random)
  def int2bigInt(n: Int): BigInt = apply(n)
  def long2bigInt(n: Long): BigInt = apply(n)

  given BigIntIsIntegral: Integral[BigInt] = BigIntArithmetic

type BigInteger = BigInt

/** The names of `java.math.BigInteger`. */
object BigInteger:
  def ZERO: BigInt = BigInt(0)
  def ONE: BigInt = BigInt(1)
  def TWO: BigInt = BigInt(2)
  def TEN: BigInt = BigInt(10)
  def valueOf(n: Long): BigInt = BigInt(n)
  def apply(text: String, radix: Int = 10): BigInt = BigInt(text, radix)

/** What the compiler calls where a `BigInt` is expected. */
private[scala] def longAsBigInt(n: Long): BigInt = BigInt(n)

private[scala] def signedBigInt(sign: Int, magnitude: Array[Int]): BigInt =
  val low = Limbs.bitsFrom(magnitude, 0)
  val fits = magnitude.length <= 2 && (low >= 0L || (low == Long.MinValue && sign < 0))
  if fits || sign == 0 then BigInt(sign * low) else new BigInt(sign.toLong, magnitude)

private[scala] def fromComplement(limbs: Array[Int]): BigInt =
  if limbs(limbs.length - 1) >= 0 then signedBigInt(1, Limbs.trimmed(limbs))
  else ~fromComplement(limbs.map[Int](limb => ~limb))

private[scala] def wholeDouble(x: Double): BigInt =
  BigInt(math.significandOf(x) * x.signum) << (math.getExponent(x).max(-1022) - 52)

private[scala] def readBigInt(text: String, radix: Int): Option[BigInt] =
  val start = if text.startsWith("-") || text.startsWith("+") then 1 else 0
  var end = start
  while end < text.length && Character.digit(text.charAt(end), radix) >= 0 do end += 1
  if end == start || end < text.length then None
  else Some(signedBigInt(if text.startsWith("-") then -1 else 1, new LimbText(radix).valueOf(text, start, end)))

private[scala] object BigIntArithmetic extends Integral[BigInt]:
  def compare(x: BigInt, y: BigInt): Int = x.compare(y)
  def plus(x: BigInt, y: BigInt): BigInt = x + y
  def minus(x: BigInt, y: BigInt): BigInt = x - y
  def times(x: BigInt, y: BigInt): BigInt = x * y
  def quot(x: BigInt, y: BigInt): BigInt = x / y
  def rem(x: BigInt, y: BigInt): BigInt = x % y
  def negate(x: BigInt): BigInt = -x
  def fromInt(x: Int): BigInt = BigInt(x)
  def parseString(text: String): Option[BigInt] = readBigInt(text, 10)
  def toInt(x: BigInt): Int = x.toInt
  def toLong(x: BigInt): Long = x.toLong
  def toDouble(x: BigInt): Double = x.toDouble

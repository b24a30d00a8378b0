// The integer types. Their operators and conversions are built into the compiler.

/** A 32-bit integer. Arithmetic wraps, and division by zero panics. */
@builtin final class Int:
  def abs: Int = if this < 0 then -this else this
  /** -1, 0 or 1. */
  def sign: Int = this.compare(0)
  def signum: Int = this.sign
  def max(that: Int): Int = if this >= that then this else that
  def max(that: Long): Long = this.toLong.max(that)
  def max(that: Float): Float = this.toFloat.max(that)
  def max(that: Double): Double = this.toDouble.max(that)
  def min(that: Int): Int = if this <= that then this else that
  def min(that: Long): Long = this.toLong.min(that)
  def min(that: Float): Float = this.toFloat.min(that)
  def min(that: Double): Double = this.toDouble.min(that)
  def compare(that: Int): Int = if this < that then -1 else if this > that then 1 else 0
  def compareTo(that: Int): Int = this.compare(that)
  def byteValue: Byte = this.toByte
  def shortValue: Short = this.toShort
  def intValue: Int = this
  def longValue: Long = this.toLong
  def floatValue: Float = this.toFloat
  def doubleValue: Double = this.toDouble
  def isValidByte: Boolean = this.toByte.toInt == this
  def isValidShort: Boolean = this.toShort.toInt == this
  def isValidChar: Boolean = this >= 0 && this <= 0x10ffff && (this < 0xd800 || this > 0xdfff)
  /** The numbers up to `end`, which is left out. */
  def until(end: Int): Range = new Range(this, end, 1, false)
  def until(end: Int, step: Int): Range = Range(this, end, step)
  /** The numbers up to `end`, which is included. */
  def to(end: Int): Range = new Range(this, end, 1, true)
  def to(end: Int, step: Int): Range = Range.inclusive(this, end, step)
  /** The digits of the two's complement, with no leading zeros. */
  def toBinaryString: String = unsignedDigits(this.toLong & 0xffffffffL, 1)
  def toOctalString: String = unsignedDigits(this.toLong & 0xffffffffL, 3)
  def toHexString: String = unsignedDigits(this.toLong & 0xffffffffL, 4)
  @primitive("IntBitCount") private[scala] def bitCount: Int
  @primitive("IntLeadingZeros") private[scala] def leadingZeros: Int
  @primitive("IntTrailingZeros") private[scala] def trailingZeros: Int

object Int:
  val MaxValue: Int = 2147483647
  val MinValue: Int = -2147483648

/** A 64-bit integer. Arithmetic wraps, and division by zero panics. */
@builtin final class Long:
  def abs: Long = if this < 0L then -this else this
  /** -1, 0 or 1. */
  def sign: Long = this.signum.toLong
  def signum: Int = this.compare(0L)
  def max(that: Long): Long = if this >= that then this else that
  def max(that: Float): Float = this.toFloat.max(that)
  def max(that: Double): Double = this.toDouble.max(that)
  def min(that: Long): Long = if this <= that then this else that
  def min(that: Float): Float = this.toFloat.min(that)
  def min(that: Double): Double = this.toDouble.min(that)
  def compare(that: Long): Int = if this < that then -1 else if this > that then 1 else 0
  def compareTo(that: Long): Int = this.compare(that)
  def intValue: Int = this.toInt
  def longValue: Long = this
  def floatValue: Float = this.toFloat
  def doubleValue: Double = this.toDouble
  def isValidInt: Boolean = this.toInt.toLong == this
  def until(end: Long): NumericRange[Long] = new NumericRange[Long](this, end, 1L, false, (n: Long) => n)
  def to(end: Long): NumericRange[Long] = new NumericRange[Long](this, end, 1L, true, (n: Long) => n)
  def until(end: Long, step: Long): NumericRange[Long] = this.until(end).by(step)
  def to(end: Long, step: Long): NumericRange[Long] = this.to(end).by(step)
  /** The digits of the two's complement, with no leading zeros. */
  def toBinaryString: String = unsignedDigits(this, 1)
  def toOctalString: String = unsignedDigits(this, 3)
  def toHexString: String = unsignedDigits(this, 4)

object Long:
  val MaxValue: Long = 9223372036854775807L
  val MinValue: Long = -9223372036854775808L

  // The names of `java.lang.Long`.
  def MAX_VALUE: Long = MaxValue
  def MIN_VALUE: Long = MinValue
  def SIZE: Int = 64
  def BYTES: Int = 8
  def compare(a: Long, b: Long): Int = a.compare(b)
  def signum(n: Long): Int = n.signum
  def max(a: Long, b: Long): Long = a.max(b)
  def min(a: Long, b: Long): Long = a.min(b)
  def sum(a: Long, b: Long): Long = a + b
  def hashCode(n: Long): Int = (n ^ (n >>> 32)).toInt
  def bitCount(n: Long): Int = n.toInt.bitCount + (n >>> 32).toInt.bitCount
  def numberOfLeadingZeros(n: Long): Int =
    if (n >>> 32) == 0L then 32 + n.toInt.leadingZeros else (n >>> 32).toInt.leadingZeros
  def numberOfTrailingZeros(n: Long): Int =
    if n.toInt == 0 then 32 + (n >>> 32).toInt.trailingZeros else n.toInt.trailingZeros
  def highestOneBit(n: Long): Long = n & (MinValue >>> numberOfLeadingZeros(n))
  def lowestOneBit(n: Long): Long = n & -n
  def rotateLeft(n: Long, distance: Int): Long = (n << distance) | (n >>> -distance)
  def rotateRight(n: Long, distance: Int): Long = (n >>> distance) | (n << -distance)
  def reverse(n: Long): Long = halvesSwapped(n, n => Integer.reverse(n))
  def reverseBytes(n: Long): Long = halvesSwapped(n, n => Integer.reverseBytes(n))
  def compareUnsigned(a: Long, b: Long): Int = (a + MinValue).compare(b + MinValue)
  def divideUnsigned(a: Long, b: Long): Long =
    // Halving first brings the dividend into the signed range, and loses at most 1 of the quotient.
    val estimate = if b < 0L then 0L else ((a >>> 1) / b) << 1
    if compareUnsigned(a - estimate * b, b) >= 0 then estimate + 1L else estimate
  def remainderUnsigned(a: Long, b: Long): Long = a - divideUnsigned(a, b) * b
  def toBinaryString(n: Long): String = n.toBinaryString
  def toOctalString(n: Long): String = n.toOctalString
  def toHexString(n: Long): String = n.toHexString
  /** The digits in a radix from 2 to 36, after a minus sign if it is negative. */
  def toString(n: Long, radix: Int = 10): String = (if n < 0L then "-" else "") + toUnsignedString(n.abs, radix)
  def toUnsignedString(n: Long, radix: Int = 10): String =
    if !isRadix(radix) then illegalArgument("radix " + radix + " is not between 2 and 36")
    val higher = divideUnsigned(n, radix.toLong)
    (if higher == 0L then "" else toUnsignedString(higher, radix)) + digitChar((n - higher * radix.toLong).toInt)
  /** Panics unless `text` is a `Long` in that radix. */
  def parseLong(text: String, radix: Int = 10): Long =
    parseInteger[Long](text, radix, MinValue, n => n, notA("a Long", text))
  def parseUnsignedLong(text: String, radix: Int = 10): Long =
    val digits = text.stripPrefix("+")
    if digits.isEmpty || !isRadix(radix) then notA("an unsigned Long", text)
    var total = 0L
    digits.foreach[Unit]: char =>
      val digit = Character.digit(char, radix).toLong
      if digit < 0L || compareUnsigned(total, divideUnsigned(~digit, radix.toLong)) > 0 then
        notA("an unsigned Long", text)
      total = total * radix.toLong + digit
    total
  def valueOf(n: Long): Long = n
  def valueOf(text: String, radix: Int = 10): Long = parseLong(text, radix)

  private def halvesSwapped(n: Long, f: Int => Int): Long =
    (f(n.toInt).toLong << 32) | Integer.toUnsignedLong(f((n >>> 32).toInt))

/** A signed 8-bit integer. Arithmetic on it gives an `Int`. */
@builtin final class Byte:
  def abs: Byte = this.toInt.abs.toByte
  def max(that: Byte): Byte = if this >= that then this else that
  def min(that: Byte): Byte = if this <= that then this else that
  def compare(that: Byte): Int = this.toInt - that.toInt
  def compareTo(that: Byte): Int = this.compare(that)

object Byte:
  val MaxValue: Byte = 127.toByte
  val MinValue: Byte = (-128).toByte

  // The names of `java.lang.Byte`.
  def MAX_VALUE: Byte = MaxValue
  def MIN_VALUE: Byte = MinValue
  def compare(a: Byte, b: Byte): Int = a.compare(b)
  def toUnsignedInt(n: Byte): Int = n & 0xff
  def parseByte(text: String, radix: Int = 10): Byte =
    parseInteger[Byte](text, radix, -128L, n => n.toByte, notA("a Byte", text))

/** The digits of `value`, read as unsigned, in the radix `2^bits`. */
private[scala] def unsignedDigits(value: Long, bits: Int): String =
  val digits = new Array[Char](64)
  var start = 64
  var rest = value
  while start == 64 || rest != 0L do
    start -= 1
    digits(start) = digitChar(rest.toInt & ((1 << bits) - 1))
    rest = rest >>> bits
  stringFromChars(digits, start, 64)

/** Reads a signed integer in `lowest to -(lowest + 1)`. It counts downwards, since only that side reaches `lowest`. */
private[scala] def parseInteger[R](text: String, radix: Int, lowest: Long, found: Long => R, otherwise: => R): R =
  val negative = text.length > 0 && text.charAt(0) == '-'
  var index = if negative || (text.length > 0 && text.charAt(0) == '+') then 1 else 0
  val limit = if negative then lowest else lowest + 1L
  var valid = index < text.length && isRadix(radix)
  val limitBeforeShift = if valid then limit / radix.toLong else 0L
  var total = 0L
  while valid && index < text.length do
    val digit = text.charAt(index).asDigit
    valid = digit >= 0 && digit < radix && total >= limitBeforeShift && total * radix.toLong >= limit + digit.toLong
    total = total * radix.toLong - digit.toLong
    index += 1
  if valid then found(if negative then total else -total) else otherwise

private[scala] def notA(what: String, text: String): Nothing =
  numberFormat("not " + what + ": \"" + text + "\"", "For input string: \"" + text + "\"")

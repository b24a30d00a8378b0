// The integer types. Their operators and conversions are built into the compiler.

/** A 32-bit integer. Arithmetic wraps, and division by zero panics. */
@builtin final class Int:
  def abs: Int = if this < 0 then -this else this
  /** -1, 0 or 1. */
  def sign: Int = this.compare(0)
  def signum: Int = this.sign
  def max(that: Int): Int = if this >= that then this else that
  def max(that: Long): Long = this.toLong.max(that)
  def max(that: Double): Double = this.toDouble.max(that)
  def min(that: Int): Int = if this <= that then this else that
  def min(that: Long): Long = this.toLong.min(that)
  def min(that: Double): Double = this.toDouble.min(that)
  def compare(that: Int): Int = if this < that then -1 else if this > that then 1 else 0
  def compareTo(that: Int): Int = this.compare(that)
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
  def max(that: Double): Double = this.toDouble.max(that)
  def min(that: Long): Long = if this <= that then this else that
  def min(that: Double): Double = this.toDouble.min(that)
  def compare(that: Long): Int = if this < that then -1 else if this > that then 1 else 0
  def compareTo(that: Long): Int = this.compare(that)
  def isValidInt: Boolean = this.toInt.toLong == this
  def until(end: Long): NumericRange[Long] = new NumericRange[Long](this, end, 1L, false, (n: Long) => n)
  def to(end: Long): NumericRange[Long] = new NumericRange[Long](this, end, 1L, true, (n: Long) => n)
  /** The digits of the two's complement, with no leading zeros. */
  def toBinaryString: String = unsignedDigits(this, 1)
  def toOctalString: String = unsignedDigits(this, 3)
  def toHexString: String = unsignedDigits(this, 4)

object Long:
  val MaxValue: Long = 9223372036854775807L
  val MinValue: Long = -9223372036854775808L
  def bitCount(n: Long): Int = n.toInt.bitCount + (n >>> 32).toInt.bitCount
  def numberOfLeadingZeros(n: Long): Int =
    if (n >>> 32) == 0L then 32 + n.toInt.leadingZeros else (n >>> 32).toInt.leadingZeros
  def numberOfTrailingZeros(n: Long): Int =
    if n.toInt == 0 then 32 + (n >>> 32).toInt.trailingZeros else n.toInt.trailingZeros

/** A signed 8-bit integer. Arithmetic on it gives an `Int`. */
@builtin final class Byte:
  def compare(that: Byte): Int = this.toInt - that.toInt
  def compareTo(that: Byte): Int = this.compare(that)

object Byte:
  val MaxValue: Byte = 127.toByte
  val MinValue: Byte = (-128).toByte

/** The operations on the bits and digits of an `Int` that Scala programs take from the JVM. */
object Integer:
  def MAX_VALUE: Int = Int.MaxValue
  def MIN_VALUE: Int = Int.MinValue
  def compare(a: Int, b: Int): Int = a.compare(b)
  def signum(n: Int): Int = n.sign
  def bitCount(n: Int): Int = n.bitCount
  def numberOfLeadingZeros(n: Int): Int = n.leadingZeros
  def numberOfTrailingZeros(n: Int): Int = n.trailingZeros
  def highestOneBit(n: Int): Int = n & (Int.MinValue >>> n.leadingZeros)
  def lowestOneBit(n: Int): Int = n & -n
  def rotateLeft(n: Int, distance: Int): Int = (n << distance) | (n >>> -distance)
  def rotateRight(n: Int, distance: Int): Int = (n >>> distance) | (n << -distance)
  def toBinaryString(n: Int): String = n.toBinaryString
  def toOctalString(n: Int): String = n.toOctalString
  def toHexString(n: Int): String = n.toHexString
  /** The digits in a radix from 2 to 36, after a minus sign if it is negative. */
  def toString(n: Int, radix: Int = 10): String =
    def digits(rest: Long): String =
      (if rest >= radix then digits(rest / radix) else "") + Character.forDigit((rest % radix).toInt, radix)
    if radix < 2 || radix > 36 then panic("radix " + radix + " is not between 2 and 36")
    (if n < 0 then "-" else "") + digits(n.toLong.abs)
  /** Panics unless `text` is an `Int` in that radix. */
  def parseInt(text: String, radix: Int = 10): Int =
    parseInteger[Int](text, radix, Int.MinValue.toLong, n => n.toInt, notA("an Int", text))

/** The digits of `value`, read as unsigned, in the radix `2^bits`. */
private[scala] def unsignedDigits(value: Long, bits: Int): String =
  val digits = new Array[Char](64)
  var start = 64
  var rest = value
  while start == 64 || rest != 0L do
    start -= 1
    digits(start) = Character.forDigit(rest.toInt & ((1 << bits) - 1), 16)
    rest = rest >>> bits
  stringFromChars(digits, start, 64)

/** Reads a signed integer in `lowest to -(lowest + 1)`. It counts downwards, since only that side reaches `lowest`. */
private[scala] def parseInteger[R](text: String, radix: Int, lowest: Long, found: Long => R, otherwise: => R): R =
  val negative = text.length > 0 && text.charAt(0) == '-'
  var index = if negative || (text.length > 0 && text.charAt(0) == '+') then 1 else 0
  val limit = if negative then lowest else lowest + 1L
  val limitBeforeShift = limit / radix.toLong
  var valid = index < text.length
  var total = 0L
  while valid && index < text.length do
    val digit = text.charAt(index).asDigit
    valid = digit >= 0 && digit < radix && total >= limitBeforeShift && total * radix.toLong >= limit + digit.toLong
    total = total * radix.toLong - digit.toLong
    index += 1
  if valid then found(if negative then total else -total) else otherwise

private[scala] def notA(what: String, text: String): Nothing = panic("not " + what + ": \"" + text + "\"")

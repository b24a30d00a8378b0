// `Short`. Its operators and conversions are built into the compiler.

/** A signed 16-bit integer. Arithmetic on it gives an `Int`. */
@builtin final class Short:
  def abs: Short = this.toInt.abs.toShort
  /** -1, 0 or 1. */
  def sign: Short = this.signum.toShort
  def signum: Int = this.toInt.sign
  def max(that: Short): Short = if this >= that then this else that
  def min(that: Short): Short = if this <= that then this else that
  def compare(that: Short): Int = this.toInt - that.toInt
  def compareTo(that: Short): Int = this.compare(that)
  def intValue: Int = this.toInt
  def longValue: Long = this.toLong
  def doubleValue: Double = this.toDouble
  def isValidByte: Boolean = this.toInt.isValidByte
  /** A range of `Int`s, as is `to`. */
  def until(end: Int): Range = this.toInt.until(end)
  def to(end: Int): Range = this.toInt.to(end)

object Short:
  def MaxValue: Short = 32767
  def MinValue: Short = -32768

  // The names of `java.lang.Short`.
  def MAX_VALUE: Short = MaxValue
  def MIN_VALUE: Short = MinValue
  def compare(a: Short, b: Short): Int = a.compare(b)
  def toUnsignedInt(n: Short): Int = n & 0xffff
  def reverseBytes(n: Short): Short = ((n << 8) | ((n >> 8) & 0xff)).toShort
  def parseShort(text: String, radix: Int = 10): Short =
    parseInteger[Short](text, radix, -32768L, n => n.toShort, notA("a Short", text))

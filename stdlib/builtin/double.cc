// Floating-point numbers. Their operators and conversions are built into the compiler.

/** A 64-bit IEEE 754 number. */
@builtin final class Double:
  @primitive("DoubleAbs") def abs: Double
  @primitive("DoubleFloor") def floor: Double
  @primitive("DoubleCeil") def ceil: Double
  /** The nearest `Long`. A half goes up. */
  def round: Long =
    val below = this.floor
    (if this - below >= 0.5 then below + 1.0 else below).toLong
  /** -1.0 or 1.0; a zero or NaN gives itself. */
  def sign: Double = if this > 0.0 then 1.0 else if this < 0.0 then -1.0 else this
  def signum: Int = this.sign.toInt
  /** NaN if either is. */
  def max(that: Double): Double =
    if this > that then this else if this < that then that else if this != that then this + that
    else if this.bits < 0L then that else this
  def min(that: Double): Double =
    if this < that then this else if this > that then that else if this != that then this + that
    else if this.bits < 0L then this else that
  /** A total order: -0.0 is below 0.0, and NaN is above everything else. */
  def compare(that: Double): Int =
    // One test that nearly always passes, and a choice that needs no branch.
    if (this < that) != (this > that) then (if this < that then -1 else 1)
    else if this == that then this.bits.compare(that.bits) else this.isNaN.compare(that.isNaN)
  def compareTo(that: Double): Int = this.compare(that)
  def isNaN: Boolean = this != this
  def isInfinite: Boolean = this.abs == Double.PositiveInfinity
  def isInfinity: Boolean = this.isInfinite
  def isPosInfinity: Boolean = this == Double.PositiveInfinity
  def isNegInfinity: Boolean = this == Double.NegativeInfinity
  def isFinite: Boolean = this.abs < Double.PositiveInfinity
  def isWhole: Boolean = this.isFinite && this.floor == this
  def isValidInt: Boolean = this.toInt.toDouble == this
  def intValue: Int = this.toInt
  def longValue: Long = this.toLong
  def floatValue: Float = this.toFloat
  def doubleValue: Double = this
  def toRadians: Double = this * 0.017453292519943295
  def toDegrees: Double = this * 57.29577951308232
  @primitive("DoubleToBits") private[scala] def bits: Long

object Double:
  def MaxValue: Double = 1.7976931348623157e308
  /** The most negative finite number. */
  def MinValue: Double = -1.7976931348623157e308
  def MinPositiveValue: Double = doubleFromBits(1L)
  def PositiveInfinity: Double = doubleFromBits(0x7ff0000000000000L)
  def NegativeInfinity: Double = -PositiveInfinity
  def NaN: Double = doubleFromBits(0x7ff8000000000000L)

  // The names of `java.lang.Double`.
  def MAX_VALUE: Double = MaxValue
  /** The least positive number. */
  def MIN_VALUE: Double = MinPositiveValue
  def MIN_NORMAL: Double = 2.2250738585072014e-308
  def POSITIVE_INFINITY: Double = PositiveInfinity
  def NEGATIVE_INFINITY: Double = NegativeInfinity
  def parseDouble(text: String): Double = text.toDouble
  def valueOf(text: String): Double = text.toDouble
  def valueOf(x: Double): Double = x
  def toString(x: Double): String = x.toString
  def toHexString(x: Double): String = formatOne("%a", x)
  def compare(a: Double, b: Double): Int = a.compare(b)
  def max(a: Double, b: Double): Double = a.max(b)
  def min(a: Double, b: Double): Double = a.min(b)
  def sum(a: Double, b: Double): Double = a + b
  def isNaN(x: Double): Boolean = x.isNaN
  def isInfinite(x: Double): Boolean = x.isInfinite
  def isFinite(x: Double): Boolean = x.isFinite
  /** Every NaN gives the same bits. */
  def doubleToLongBits(x: Double): Long = if x.isNaN then NaN.bits else x.bits
  def doubleToRawLongBits(x: Double): Long = x.bits
  def longBitsToDouble(bits: Long): Double = doubleFromBits(bits)

@primitive("DoubleFromBits") private[scala] def doubleFromBits(bits: Long): Double

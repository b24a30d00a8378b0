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
    if this < that then -1 else if this > that then 1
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

@primitive("DoubleFromBits") private[scala] def doubleFromBits(bits: Long): Double

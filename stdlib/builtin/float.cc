// `Float`. Its operators and conversions are built into the compiler. A `Double` holds every `Float` exactly, so most
// methods go by way of one.

/** A 32-bit IEEE 754 number. */
@builtin final class Float:
  def abs: Float = this.toDouble.abs.toFloat
  def floor: Float = this.toDouble.floor.toFloat
  def ceil: Float = this.toDouble.ceil.toFloat
  /** The nearest `Int`. A half goes up. */
  def round: Int = (this.toDouble + 0.5).floor.toInt
  /** -1.0 or 1.0; a zero or NaN gives itself. */
  def sign: Float = this.toDouble.sign.toFloat
  def signum: Int = this.toDouble.signum
  /** NaN if either is. */
  def max(that: Float): Float = this.toDouble.max(that.toDouble).toFloat
  def max(that: Double): Double = this.toDouble.max(that)
  def min(that: Float): Float = this.toDouble.min(that.toDouble).toFloat
  def min(that: Double): Double = this.toDouble.min(that)
  /** A total order: -0.0 is below 0.0, and NaN is above everything else. */
  def compare(that: Float): Int = this.toDouble.compare(that.toDouble)
  def compareTo(that: Float): Int = this.compare(that)
  def isNaN: Boolean = this != this
  def isInfinite: Boolean = this.toDouble.isInfinite
  def isInfinity: Boolean = this.isInfinite
  def isPosInfinity: Boolean = this == Float.PositiveInfinity
  def isNegInfinity: Boolean = this == Float.NegativeInfinity
  def isFinite: Boolean = this.toDouble.isFinite
  def isWhole: Boolean = this.toDouble.isWhole
  def isValidInt: Boolean = this.toDouble.isValidInt
  def intValue: Int = this.toInt
  def longValue: Long = this.toLong
  def floatValue: Float = this
  def doubleValue: Double = this.toDouble
  def toRadians: Float = this.toDouble.toRadians.toFloat
  def toDegrees: Float = this.toDouble.toDegrees.toFloat
  @primitive("FloatToBits") private[scala] def bits: Int

object Float:
  def MaxValue: Float = 3.4028235e38f
  /** The most negative finite number. */
  def MinValue: Float = -3.4028235e38f
  def MinPositiveValue: Float = 1.4e-45f
  def PositiveInfinity: Float = floatFromBits(0x7f800000)
  def NegativeInfinity: Float = -PositiveInfinity
  def NaN: Float = floatFromBits(0x7fc00000)

  // The names of `java.lang.Float`.
  def MAX_VALUE: Float = MaxValue
  /** The least positive number. */
  def MIN_VALUE: Float = MinPositiveValue
  def MIN_NORMAL: Float = 1.17549435e-38f
  def POSITIVE_INFINITY: Float = PositiveInfinity
  def NEGATIVE_INFINITY: Float = NegativeInfinity
  def parseFloat(text: String): Float = text.toFloat
  def valueOf(text: String): Float = text.toFloat
  def valueOf(x: Float): Float = x
  def toString(x: Float): String = x.toString
  def compare(a: Float, b: Float): Int = a.compare(b)
  def max(a: Float, b: Float): Float = a.max(b)
  def min(a: Float, b: Float): Float = a.min(b)
  def sum(a: Float, b: Float): Float = a + b
  def isNaN(x: Float): Boolean = x.isNaN
  def isInfinite(x: Float): Boolean = x.isInfinite
  def isFinite(x: Float): Boolean = x.isFinite
  /** Every NaN gives the same bits. */
  def floatToIntBits(x: Float): Int = if x.isNaN then NaN.bits else x.bits
  def floatToRawIntBits(x: Float): Int = x.bits
  def intBitsToFloat(bits: Int): Float = floatFromBits(bits)

@primitive("FloatFromBits") private[scala] def floatFromBits(bits: Int): Float

// The functions of `math`, which is also called `Math`.
package math

def Pi: Double = 3.141592653589793
def PI: Double = Pi
def E: Double = 2.718281828459045

def abs(x: Int): Int = x.abs
def abs(x: Long): Long = x.abs
def abs(x: Float): Float = x.abs
def abs(x: Double): Double = x.abs
def max(x: Int, y: Int): Int = if x >= y then x else y
def max(x: Long, y: Long): Long = if x >= y then x else y
def max(x: Float, y: Float): Float = x.max(y)
def max(x: Double, y: Double): Double = x.max(y)
def min(x: Int, y: Int): Int = if x <= y then x else y
def min(x: Long, y: Long): Long = if x <= y then x else y
def min(x: Float, y: Float): Float = x.min(y)
def min(x: Double, y: Double): Double = x.min(y)
def signum(x: Int): Int = x.sign
def signum(x: Long): Long = x.sign
def signum(x: Float): Float = x.sign
def signum(x: Double): Double = x.sign

/** The quotient, rounded down. */
def floorDiv(x: Int, y: Int): Int = if (x ^ y) < 0 && x % y != 0 then x / y - 1 else x / y
def floorDiv(x: Long, y: Long): Long = if (x ^ y) < 0L && x % y != 0L then x / y - 1L else x / y
/** The quotient, rounded up. */
def ceilDiv(x: Int, y: Int): Int = if (x ^ y) >= 0 && x % y != 0 then x / y + 1 else x / y
def ceilDiv(x: Long, y: Long): Long = if (x ^ y) >= 0L && x % y != 0L then x / y + 1L else x / y
/** The remainder that has the sign of `y`. */
def floorMod(x: Int, y: Int): Int =
  val rest = x % y
  if (rest ^ y) < 0 && rest != 0 then rest + y else rest
def floorMod(x: Long, y: Long): Long =
  val rest = x % y
  if (rest ^ y) < 0L && rest != 0L then rest + y else rest

/** Panics on overflow, as do `subtractExact`, `multiplyExact` and `toIntExact`. */
def addExact(x: Int, y: Int): Int = toIntExact(x.toLong + y.toLong)
def addExact(x: Long, y: Long): Long =
  if ((x ^ (x + y)) & (y ^ (x + y))) < 0L then arithmeticError("Long overflow") else x + y
def subtractExact(x: Int, y: Int): Int = toIntExact(x.toLong - y.toLong)
def subtractExact(x: Long, y: Long): Long =
  if ((x ^ y) & (x ^ (x - y))) < 0L then arithmeticError("Long overflow") else x - y
def multiplyExact(x: Int, y: Int): Int = toIntExact(x.toLong * y.toLong)
def multiplyExact(x: Long, y: Long): Long =
  if y != 0L && (x * y / y != x || (x == Long.MinValue && y == -1L)) then arithmeticError("Long overflow") else x * y
def toIntExact(x: Long): Int = if x.isValidInt then x.toInt else arithmeticError("Int overflow")
def negateExact(x: Int): Int = subtractExact(0, x)
def negateExact(x: Long): Long = subtractExact(0L, x)
def incrementExact(x: Int): Int = addExact(x, 1)
def incrementExact(x: Long): Long = addExact(x, 1L)
def decrementExact(x: Int): Int = subtractExact(x, 1)
def decrementExact(x: Long): Long = subtractExact(x, 1L)
def absExact(x: Int): Int = if x < 0 then negateExact(x) else x
def absExact(x: Long): Long = if x < 0L then negateExact(x) else x
/** The upper 64 bits of the 128-bit product. */
def multiplyHigh(x: Long, y: Long): Long =
  val low = ((x & 0xffffffffL) * (y & 0xffffffffL)) >>> 32
  val first = (x >> 32) * (y & 0xffffffffL) + low
  val second = (x & 0xffffffffL) * (y >> 32) + (first & 0xffffffffL)
  (x >> 32) * (y >> 32) + (first >> 32) + (second >> 32)

@primitive("DoubleFloor") def floor(x: Double): Double
@primitive("DoubleCeil") def ceil(x: Double): Double
/** The nearest whole number. A half goes to the even one. */
@primitive("DoubleRint") def rint(x: Double): Double
/** The nearest `Long`. A half goes up. */
def round(x: Double): Long = x.round
def round(x: Float): Int = x.round
/** This keeps an integer from being rounded as a `Float`. */
def round(x: Long): Long = x

@primitive("DoubleSqrt") def sqrt(x: Double): Double
/** Exact for a perfect cube. */
def cbrt(x: Double): Double =
  // Scaling by the cube of a power of two is exact, and keeps the products of the correction in range.
  if x == 0.0 || !x.isFinite then x
  else if x.abs > 1.0e200 then correctedCubeRoot(x * twoTo(-300)) * twoTo(100)
  else if x.abs < 1.0e-200 then correctedCubeRoot(x * twoTo(300)) * twoTo(-100)
  else correctedCubeRoot(x)
/** As on the JVM, and unlike in C, 1 and -1 to an infinite or NaN power give NaN. */
def pow(x: Double, y: Double): Double = if !y.isFinite && x.abs == 1.0 then Double.NaN else systemPow(x, y)
@primitive("DoubleExp") def exp(x: Double): Double
@primitive("DoubleLog") def log(x: Double): Double
@primitive("DoubleLog10") def log10(x: Double): Double
/** `log(1 + x)`, accurate for a small `x`. */
@primitive("DoubleLog1p") def log1p(x: Double): Double
/** `exp(x) - 1`, accurate for a small `x`. */
@primitive("DoubleExpm1") def expm1(x: Double): Double
/** `sqrt(x * x + y * y)`, without overflow on the way. */
@primitive("DoubleHypot") def hypot(x: Double, y: Double): Double

@primitive("DoubleSin") def sin(x: Double): Double
@primitive("DoubleCos") def cos(x: Double): Double
@primitive("DoubleTan") def tan(x: Double): Double
@primitive("DoubleAsin") def asin(x: Double): Double
@primitive("DoubleAcos") def acos(x: Double): Double
@primitive("DoubleAtan") def atan(x: Double): Double
@primitive("DoubleAtan2") def atan2(y: Double, x: Double): Double
@primitive("DoubleSinh") def sinh(x: Double): Double
@primitive("DoubleCosh") def cosh(x: Double): Double
@primitive("DoubleTanh") def tanh(x: Double): Double
def toRadians(degrees: Double): Double = degrees.toRadians
def toDegrees(radians: Double): Double = radians.toDegrees

@primitive("DoublePow") private[scala] def systemPow(x: Double, y: Double): Double
@primitive("DoubleCbrt") private[scala] def systemCubeRoot(x: Double): Double

/** For an exponent from -1022 to 1023. */
private[scala] def twoTo(exponent: Int): Double = doubleFromBits((exponent + 1023).toLong << 52)

/** The C library's root may be off by a few units in the last place. One step of Newton's method, with the residual
  * taken exactly, corrects that. */
private[scala] def correctedCubeRoot(x: Double): Double =
  val root = systemCubeRoot(x)
  val square = root * root
  val residual = (square * root - x) + productError(square, root) + productError(root, root) * root
  root - residual / (3.0 * square)

/** What rounding takes from `a * b`. Each factor is split into halves whose products are exact. */
private[scala] def productError(a: Double, b: Double): Double =
  def upperHalf(x: Double): Double = x * 134217729.0 - (x * 134217729.0 - x)
  val aHigh = upperHalf(a)
  val bHigh = upperHalf(b)
  ((aHigh * bHigh - a * b) + aHigh * (b - bHigh) + (a - aHigh) * bHigh) + (a - aHigh) * (b - bHigh)

/** At least 0.0, and below 1.0. */
def random()(using Entropy): Double = Random.nextDouble()

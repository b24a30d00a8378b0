// The functions of `math`, which is also called `Math`.
package math

def Pi: Double = 3.141592653589793
def PI: Double = Pi
def E: Double = 2.718281828459045

def abs(x: Int): Int = x.abs
def abs(x: Long): Long = x.abs
def abs(x: Double): Double = x.abs
def max(x: Int, y: Int): Int = if x >= y then x else y
def max(x: Long, y: Long): Long = if x >= y then x else y
def max(x: Double, y: Double): Double = x.max(y)
def min(x: Int, y: Int): Int = if x <= y then x else y
def min(x: Long, y: Long): Long = if x <= y then x else y
def min(x: Double, y: Double): Double = x.min(y)
def signum(x: Int): Int = x.sign
def signum(x: Long): Long = x.sign
def signum(x: Double): Double = x.sign

/** The quotient, rounded down. */
def floorDiv(x: Int, y: Int): Int = if (x ^ y) < 0 && x % y != 0 then x / y - 1 else x / y
def floorDiv(x: Long, y: Long): Long = if (x ^ y) < 0L && x % y != 0L then x / y - 1L else x / y
/** The remainder that has the sign of `y`. */
def floorMod(x: Int, y: Int): Int =
  val rest = x % y
  if (rest ^ y) < 0 && rest != 0 then rest + y else rest
def floorMod(x: Long, y: Long): Long =
  val rest = x % y
  if (rest ^ y) < 0L && rest != 0L then rest + y else rest

/** Panics on overflow, as do `subtractExact`, `multiplyExact` and `toIntExact`. */
def addExact(x: Int, y: Int): Int = toIntExact(x.toLong + y.toLong)
def addExact(x: Long, y: Long): Long = if ((x ^ (x + y)) & (y ^ (x + y))) < 0L then panic("Long overflow") else x + y
def subtractExact(x: Int, y: Int): Int = toIntExact(x.toLong - y.toLong)
def subtractExact(x: Long, y: Long): Long = if ((x ^ y) & (x ^ (x - y))) < 0L then panic("Long overflow") else x - y
def multiplyExact(x: Int, y: Int): Int = toIntExact(x.toLong * y.toLong)
def multiplyExact(x: Long, y: Long): Long =
  if y != 0L && (x * y / y != x || (x == Long.MinValue && y == -1L)) then panic("Long overflow") else x * y
def toIntExact(x: Long): Int = if x.isValidInt then x.toInt else panic("Int overflow")

@primitive("DoubleFloor") def floor(x: Double): Double
@primitive("DoubleCeil") def ceil(x: Double): Double
/** The nearest whole number. A half goes to the even one. */
@primitive("DoubleRint") def rint(x: Double): Double
/** The nearest `Long`. A half goes up. */
def round(x: Double): Long = x.round

@primitive("DoubleSqrt") def sqrt(x: Double): Double
@primitive("DoubleCbrt") def cbrt(x: Double): Double
@primitive("DoublePow") def pow(x: Double, y: Double): Double
@primitive("DoubleExp") def exp(x: Double): Double
@primitive("DoubleLog") def log(x: Double): Double
@primitive("DoubleLog10") def log10(x: Double): Double
/** `log(1 + x)`, accurate for a small `x`. */
def log1p(x: Double): Double =
  val rounded = 1.0 + x
  if rounded == 1.0 || x.isPosInfinity then x else log(rounded) * (x / (rounded - 1.0))
/** `exp(x) - 1`, accurate for a small `x`. */
def expm1(x: Double): Double =
  val rounded = exp(x)
  if rounded == 1.0 then x else if x.abs > 1.0 then rounded - 1.0 else (rounded - 1.0) * (x / log(rounded))
/** `sqrt(x * x + y * y)`, without overflow on the way. */
def hypot(x: Double, y: Double): Double =
  val larger = max(x.abs, y.abs)
  // Scaling by a power of two is exact.
  val scale = if larger > 1.0e150 then pow(2.0, -600.0) else if larger < 1.0e-150 then pow(2.0, 600.0) else 1.0
  if x.isInfinite || y.isInfinite then Double.PositiveInfinity
  else sqrt((x * scale) * (x * scale) + (y * scale) * (y * scale)) / scale

@primitive("DoubleSin") def sin(x: Double): Double
@primitive("DoubleCos") def cos(x: Double): Double
@primitive("DoubleTan") def tan(x: Double): Double
@primitive("DoubleAsin") def asin(x: Double): Double
@primitive("DoubleAcos") def acos(x: Double): Double
@primitive("DoubleAtan") def atan(x: Double): Double
@primitive("DoubleAtan2") def atan2(y: Double, x: Double): Double
def sinh(x: Double): Double = (expm1(x) - expm1(-x)) / 2.0
def cosh(x: Double): Double = (exp(x) + exp(-x)) / 2.0
def tanh(x: Double): Double = if x.abs > 20.0 then x.sign else expm1(2.0 * x) / (expm1(2.0 * x) + 2.0)
def toRadians(degrees: Double): Double = degrees.toRadians
def toDegrees(radians: Double): Double = radians.toDegrees

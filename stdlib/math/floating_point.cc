// The functions of `math` that work on how a floating-point number is stored.
package math

/** `magnitude` with the sign of `sign`. NaN counts as positive. */
def copySign(magnitude: Double, sign: Double): Double =
  if sign.bits < 0L && !sign.isNaN then -magnitude.abs else magnitude.abs
def copySign(magnitude: Float, sign: Float): Float = copySign(magnitude.toDouble, sign.toDouble).toFloat

/** The power of two in `x`: -1023 for zero and the subnormal numbers, and 1024 for the infinities and NaN. */
def getExponent(x: Double): Int = ((x.bits >>> 52).toInt & 0x7ff) - 1023
def getExponent(x: Float): Int = ((x.bits >>> 23) & 0xff) - 127

/** The distance to the next double away from zero. */
def ulp(x: Double): Double = if x.isFinite then nearestDouble(1L, (getExponent(x).max(-1022) - 52).toLong) else x.abs
def ulp(x: Float): Float = if x.isFinite then twoTo(getExponent(x).max(-126) - 23).toFloat else x.abs

def nextUp(x: Double): Double =
  if x.isNaN || x.isPosInfinity then x
  else if x == 0.0 then Double.MinPositiveValue
  else doubleFromBits(if x > 0.0 then x.bits + 1L else x.bits - 1L)
def nextUp(x: Float): Float =
  if x.isNaN || x.isPosInfinity then x
  else if x == 0f then Float.MinPositiveValue
  else floatFromBits(if x > 0f then x.bits + 1 else x.bits - 1)
def nextDown(x: Double): Double = -nextUp(-x)
def nextDown(x: Float): Float = -nextUp(-x)
def nextAfter(start: Double, direction: Double): Double =
  if direction > start then nextUp(start)
  else if direction < start then nextDown(start)
  else if direction == start then direction
  else Double.NaN

/** `x * 2^power`, rounded once. */
def scalb(x: Double, power: Int): Double =
  if !x.isFinite then x
  else copySign(nearestDouble(significandOf(x), (getExponent(x).max(-1022) - 52).toLong + power.toLong), x)

/** `x - n * y`, where `n` is the whole number nearest to `x / y`, or the even one of two. */
def IEEEremainder(x: Double, y: Double): Double =
  val divisor = y.abs
  // Taking out an even number of divisors first keeps the parity of `n`.
  val belowTwice = x.abs % (2.0 * divisor)
  val afterOne = if belowTwice > divisor - belowTwice then belowTwice - divisor else belowTwice
  val rest = if afterOne != belowTwice && afterOne >= divisor - afterOne then afterOne - divisor else afterOne
  if x.bits < 0L then -rest else rest

/** The magnitude of a finite `x`, in units of its last place. */
private[scala] def significandOf(x: Double): Long =
  (x.bits & ((1L << 52) - 1L)) | (if getExponent(x) == -1023 then 0L else 1L << 52)

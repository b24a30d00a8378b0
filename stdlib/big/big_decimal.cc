// Decimal numbers of any size and precision.

/** The number `unscaledValue * 10^-scale`. Arithmetic rounds as the left operand's `mc` says, which is to 34 digits
  * unless it was made with more. Numbers that differ only in scale are equal. An `Int`, a `Long` or a `Double` converts
  * to one where one is needed. */
final class BigDecimal private[scala] (val unscaledValue: BigInt, val scale: Int, val mc: MathContext)
    extends Ordered[BigDecimal]:
  def +(that: BigDecimal): BigDecimal = asAddendOf(that, mc).add(that.asAddendOf(this, mc)).rounded
  def -(that: BigDecimal): BigDecimal = this + that.negate
  def *(that: BigDecimal): BigDecimal = multiply(that).rounded
  /** Panics on a divisor of zero, and without a precision on a quotient that does not end. */
  def /(that: BigDecimal): BigDecimal =
    checkDivisor(that)
    val preferred = scale.toLong - that.scale
    if signum == 0 then withValue(unscaledValue, preferred)
    else if mc.getPrecision == 0 then exactQuotient(that)
    else
      val isBelow = withValue(unscaledValue.abs, precision) < withValue(that.unscaledValue.abs, that.precision)
      val places = mc.getPrecision.toLong - (magnitude.toLong - that.magnitude) - (if isBelow then 0L else 1L)
      val result = divide(that, checkedScale(places), mc.getRoundingMode).rounded
      if result.multiply(that) == this then result.strippedTo(preferred) else result
  /** The whole part of the quotient. */
  def quot(that: BigDecimal): BigDecimal =
    val preferred = scale.toLong - that.scale
    val whole = divide(that, 0, RoundingMode.DOWN)
    val room = if mc.getPrecision == 0 then Long.MaxValue else (mc.getPrecision - whole.precision).toLong
    if whole.signum == 0 then withValue(whole.unscaledValue, preferred)
    else if whole.rounded != whole then arithmeticError("Division impossible")
    else if preferred.min(room) < 0L then whole.strippedTo(preferred.min(room))
    else whole.setScale(checkedScale(preferred.min(room)))
  def %(that: BigDecimal): BigDecimal = subtract(quot(that).multiply(that))
  def remainder(that: BigDecimal): BigDecimal = this % that
  def /%(that: BigDecimal): (BigDecimal, BigDecimal) = (quot(that), this % that)
  def pow(exponent: Int): BigDecimal =
    val count = exponent.abs
    if count < 0 || count > 999999999 || (exponent < 0 && mc.getPrecision == 0) then
      arithmeticError("Invalid operation")
    // The steps keep a few more digits than the result.
    val digits = if mc.getPrecision == 0 then 0 else mc.getPrecision + count.toString.length + 1
    val one = new BigDecimal(BigInt(1), 0, new MathContext(digits, mc.getRoundingMode))
    var result = one
    for bit <- 31 - count.leadingZeros to 0 by -1 do
      result *= result
      if ((count >> bit) & 1) != 0 then result *= this
    (if exponent < 0 then one / result else result).apply(mc)
  def unary_- : BigDecimal = negate.rounded
  def abs: BigDecimal = if signum < 0 then negate else this
  def signum: Int = unscaledValue.signum
  def sign: BigDecimal = withValue(BigInt(signum), 0L)
  def min(that: BigDecimal): BigDecimal = if this <= that then this else that
  def max(that: BigDecimal): BigDecimal = if this >= that then this else that

  /** How many digits `unscaledValue` has. */
  def precision: Int = digitCount(unscaledValue)
  /** The worth of its last digit. */
  def ulp: BigDecimal = withValue(BigInt(1), scale.toLong)
  /** With that many places. Without a mode, it panics if that changes the value. */
  def setScale(scale: Int, mode: RoundingMode = RoundingMode.UNNECESSARY): BigDecimal =
    val added = scale.toLong - this.scale
    if signum == 0 then withValue(unscaledValue, scale.toLong)
    else if added >= 0L then withValue(unscaledValue * tenTo(added), scale.toLong)
    else withValue(roundedQuotient(unscaledValue, tenTo((-added).min(precision + 1L)), mode), scale.toLong)
  /** Rounded as `context` says. Its own `mc` stays. */
  def round(context: MathContext): BigDecimal =
    val surplus = if context.getPrecision == 0 then 0 else precision - context.getPrecision
    // Rounding 9.99 up gains a digit, which the second round takes off again.
    if surplus <= 0 then this
    else setScale(checkedScale(scale.toLong - surplus), context.getRoundingMode).round(context)
  def rounded: BigDecimal = round(mc)
  /** Rounded as `context` says, which becomes its `mc`. */
  def apply(context: MathContext): BigDecimal = new BigDecimal(unscaledValue, scale, context).rounded

  /** Without the fraction, as for `toLong` and `toInt`. */
  def toBigInt: BigInt = setScale(0, RoundingMode.DOWN).unscaledValue
  def toBigIntExact: Option[BigInt] = if isWhole then Some(toBigInt) else None
  def toLong: Long = if scale <= -64 then 0L else toBigInt.toLong
  def toInt: Int = toLong.toInt
  def toLongExact: Long =
    if isValidLong then toLong else arithmeticError(if isWhole then "Overflow" else "Rounding necessary")
  def toIntExact: Int = if toLongExact.isValidInt then toInt else arithmeticError("Overflow")
  def toFloat: Float = (unscaledValue.toString + "E" + -scale.toLong).toFloat
  def toDouble: Double = (unscaledValue.toString + "E" + -scale.toLong).toDouble
  def isWhole: Boolean = scale <= 0 || setScale(0, RoundingMode.DOWN) == this
  def isValidLong: Boolean = signum == 0 || (magnitude <= 19 && isWhole && toBigInt.isValidLong)
  def isValidInt: Boolean = isValidLong && toLong.isValidInt

  def until(end: BigDecimal, step: BigDecimal = BigDecimal(1)): BigRange[BigDecimal] =
    new BigRange[BigDecimal](this, end, step, false, BigDecimalAsIntegral)
  def to(end: BigDecimal, step: BigDecimal = BigDecimal(1)): BigRange[BigDecimal] =
    new BigRange[BigDecimal](this, end, step, true, BigDecimalAsIntegral)

  def compare(that: BigDecimal): Int =
    if scale == that.scale then unscaledValue.compare(that.unscaledValue)
    else if signum != that.signum || signum == 0 then signum.compare(that.signum)
    else if magnitude != that.magnitude then signum * magnitude.compare(that.magnitude)
    else subtract(that).signum
  override def equals(other: Any): Boolean = other match
    case that: BigDecimal => compare(that) == 0
    case _: Int | _: Long | _: Short | _: Byte | _: Char => isValidLong && other == toLong
    case x: Float => equals(x.toDouble)
    case x: Double => x.isFinite && compare(BigDecimal(x)) == 0
    case _ => false
  override def hashCode: Int = if isValidLong then toLong.hashCode else toDouble.hashCode
  /** With an exponent if the scale is negative, or the number is below a millionth. */
  override def toString: String =
    if scale >= 0 && magnitude > -6 then toPlainString
    else
      val digits = unscaledValue.abs.toString
      val fraction = if digits.length > 1 then "." + digits.substring(1) else ""
      minus + digits.charAt(0) + fraction + (if magnitude > 0 then "E+" else "E") + (magnitude - 1)

  // The names of `java.math.BigDecimal`. Its sums and products are exact.
  def bigDecimal: BigDecimal = this
  def underlying: BigDecimal = this
  def add(that: BigDecimal): BigDecimal =
    val places = scale.max(that.scale)
    withValue(setScale(places).unscaledValue + that.setScale(places).unscaledValue, places.toLong)
  def subtract(that: BigDecimal): BigDecimal = add(that.negate)
  def multiply(that: BigDecimal): BigDecimal = withValue(unscaledValue * that.unscaledValue, scale.toLong + that.scale)
  def divide(that: BigDecimal, scale: Int, mode: RoundingMode): BigDecimal =
    checkDivisor(that)
    val shift = scale.toLong - this.scale + that.scale
    val divisor = that.unscaledValue * tenTo((-shift).max(0L))
    withValue(roundedQuotient(unscaledValue * tenTo(shift.max(0L)), divisor, mode), scale.toLong)
  def divide(that: BigDecimal, context: MathContext): BigDecimal = new BigDecimal(unscaledValue, scale, context) / that
  def negate: BigDecimal = withValue(-unscaledValue, scale.toLong)
  def movePointLeft(places: Int): BigDecimal = withPointMoved(scale.toLong + places)
  def movePointRight(places: Int): BigDecimal = withPointMoved(scale.toLong - places)
  def stripTrailingZeros: BigDecimal =
    if signum == 0 then withValue(unscaledValue, 0L) else strippedTo(Int.MinValue.toLong)
  def toPlainString: String =
    val digits = unscaledValue.abs.toString
    val padded = "0" * (scale.max(0) + 1 - digits.length) + digits + (if signum == 0 then "" else "0" * -scale)
    val point = padded.length - scale.max(0)
    minus + padded.substring(0, point) + (if scale > 0 then "." else "") + padded.substring(point)
  def intValue: Int = toInt
  def longValue: Long = toLong
  def floatValue: Float = toFloat
  def doubleValue: Double = toDouble

  /** How many digits stand before the point, or, negated, how many zeros after it. */
  private def magnitude: Int = checkedScale(precision.toLong - scale)

  private def minus: String = if signum < 0 then "-" else ""

  private def withValue(unscaled: BigInt, scale: Long): BigDecimal = new BigDecimal(unscaled, checkedScale(scale), mc)

  private def withPointMoved(scale: Long): BigDecimal = withValue(unscaledValue, scale).setScale(scale.max(0L).toInt)

  private def checkDivisor(that: BigDecimal): Unit =
    if that.signum == 0 then arithmeticError(if signum == 0 then "Division undefined" else "Division by zero")

  /** A number far below the last digit that a sum keeps only decides the rounding. One nearer by does the same, and
    * saves
    * writing out all the zeros in between. */
  private def asAddendOf(other: BigDecimal, context: MathContext): BigDecimal =
    val beyond = other.scale.toLong + context.getPrecision + 2L
    if context.getPrecision == 0 || other.signum == 0 || -magnitude <= beyond then this
    else withValue(BigInt(signum), beyond)

  /** Each factor 2 or 5 of the divisor adds at most one place. */
  private def exactQuotient(that: BigDecimal): BigDecimal =
    val preferred = scale.toLong - that.scale
    val result = divide(that, checkedScale(preferred + that.unscaledValue.bitLength), RoundingMode.DOWN)
    if result.multiply(that) == this then result.strippedTo(preferred)
    else arithmeticError("Non-terminating decimal expansion; no exact representable decimal result.")

  /** Takes trailing zeros off a number that is not zero, in steps that halve, until the scale is `least`. */
  private def strippedTo(least: Long): BigDecimal =
    var result: BigDecimal = this
    var step = Integer.highestOneBit(unscaledValue.lowestSetBit)
    while step > 0 do
      if result.scale.toLong - step >= least then
        val (shorter, rest) = result.unscaledValue /% tenTo(step.toLong)
        if rest.signum == 0 then result = withValue(shorter, result.scale.toLong - step)
      step /= 2
    result

object BigDecimal:
  type RoundingMode = scala.RoundingMode
  val RoundingMode: scala.RoundingMode.type = scala.RoundingMode
  def defaultMathContext: MathContext = MathContext.DECIMAL128

  def apply(n: Int): BigDecimal = apply(BigInt(n), 0)
  def apply(n: Long): BigDecimal = apply(BigInt(n), 0)
  def apply(n: BigInt): BigDecimal = apply(n, 0)
  /** The digits that it prints as. Panics on an infinity or NaN. */
  def apply(x: Double): BigDecimal = apply(x.toString)
  /** Panics unless it is a number such as `-1.5` or `2E+3`. */
  def apply(text: String): BigDecimal = readBigDecimal(text).getOrElse[BigDecimal](notA("a BigDecimal", text))
  def apply(x: BigDecimal): BigDecimal = x
  def apply(unscaled: Long, scale: Int): BigDecimal = apply(BigInt(unscaled), scale)
  def apply(unscaled: BigInt, scale: Int): BigDecimal =
    val digits = digitCount(unscaled)
    val context = if digits <= 34 then defaultMathContext else new MathContext(digits, scala.RoundingMode.HALF_EVEN)
    new BigDecimal(unscaled, scale, context)
  def apply(n: Int, mc: MathContext): BigDecimal = apply(n).apply(mc)
  def apply(n: Long, mc: MathContext): BigDecimal = apply(n).apply(mc)
  def apply(n: BigInt, mc: MathContext): BigDecimal = apply(n).apply(mc)
  def apply(x: Double, mc: MathContext): BigDecimal = apply(x).apply(mc)
  def apply(text: String, mc: MathContext): BigDecimal = apply(text).apply(mc)
  def apply(unscaled: BigInt, scale: Int, mc: MathContext): BigDecimal = apply(unscaled, scale).apply(mc)
  def decimal(x: Double): BigDecimal = apply(x)
  def valueOf(x: Double): BigDecimal = apply(x)
  def valueOf(n: Long): BigDecimal = apply(n)
  def exact(text: String): BigDecimal = apply(text)
  def exact(n: BigInt): BigDecimal = apply(n)
  def exact(n: Long): BigDecimal = apply(n)
  /** All digits of its binary value. */
  def exact(x: Double): BigDecimal =
    if !x.isFinite then notA("a BigDecimal", x.toString)
    val exponent = math.getExponent(x).max(-1022) - 52
    val places = if x == 0.0 then 0 else (-exponent - Long.numberOfTrailingZeros(math.significandOf(x))).max(0)
    apply(wholeDouble(math.scalb(x, places)) * BigInt(5).pow(places), places)

  def ZERO: BigDecimal = apply(0)
  def ONE: BigDecimal = apply(1)
  def TEN: BigDecimal = apply(10)

  given BigDecimalIsFractional: Fractional[BigDecimal] = BigDecimalAsFractional

// What the compiler calls where a `BigDecimal` is needed.
private[scala] def longAsBigDecimal(n: Long): BigDecimal = BigDecimal(n)
private[scala] def doubleAsBigDecimal(x: Double): BigDecimal = BigDecimal(x)
private[scala] def bigIntAsBigDecimal(n: BigInt): BigDecimal = BigDecimal(n)

private[scala] def checkedScale(scale: Long): Int =
  if scale.isValidInt then scale.toInt else arithmeticError(if scale > 0L then "Underflow" else "Overflow")

private[scala] def readBigDecimal(text: String): Option[BigDecimal] =
  val marker = text.indexOf('e').max(text.indexOf('E'))
  val number = if marker < 0 then text else text.substring(0, marker)
  val exponent = if marker < 0 then Some(0) else text.substring(marker + 1).toIntOption
  val point = number.indexOf('.')
  val fraction = if point < 0 then "" else number.substring(point + 1)
  val digits = if point < 0 then number else number.substring(0, point) + fraction
  if fraction.startsWith("-") || fraction.startsWith("+") then None
  else
    val written = exponent.map[Long](power => fraction.length.toLong - power)
    written.filter(scale => scale.isValidInt).flatMap[BigDecimal]: scale =>
      readBigInt(digits, 10).map[BigDecimal](unscaled => BigDecimal(unscaled, scale.toInt))

private[scala] sealed abstract class BigDecimalArithmetic extends Numeric[BigDecimal]:
  def compare(x: BigDecimal, y: BigDecimal): Int = x.compare(y)
  // A sum starts from `zero` and a product from `one`, which must not impose their precision on it.
  def plus(x: BigDecimal, y: BigDecimal): BigDecimal = if x.eq(zero) then y else x + y
  def minus(x: BigDecimal, y: BigDecimal): BigDecimal = x - y
  def times(x: BigDecimal, y: BigDecimal): BigDecimal = if x.eq(one) then y else x * y
  def negate(x: BigDecimal): BigDecimal = -x
  def fromInt(x: Int): BigDecimal = BigDecimal(x)
  override val zero: BigDecimal = BigDecimal(0)
  override val one: BigDecimal = BigDecimal(1)
  def parseString(text: String): Option[BigDecimal] = readBigDecimal(text)
  def toInt(x: BigDecimal): Int = x.toInt
  def toLong(x: BigDecimal): Long = x.toLong
  def toDouble(x: BigDecimal): Double = x.toDouble

private[scala] object BigDecimalAsFractional extends BigDecimalArithmetic with Fractional[BigDecimal]:
  def div(x: BigDecimal, y: BigDecimal): BigDecimal = x / y

private[scala] object BigDecimalAsIntegral extends BigDecimalArithmetic with Integral[BigDecimal]:
  def quot(x: BigDecimal, y: BigDecimal): BigDecimal = x.quot(y)
  def rem(x: BigDecimal, y: BigDecimal): BigDecimal = x % y

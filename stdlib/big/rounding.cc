// How a `BigDecimal` is rounded.

enum RoundingMode:
  case UP, DOWN, CEILING, FLOOR, HALF_UP, HALF_DOWN, HALF_EVEN, UNNECESSARY

object RoundingMode:
  type Value = scala.RoundingMode
  type RoundingMode = scala.RoundingMode

/** How many significant digits a result keeps, or 0 for all, and how the others are rounded away. */
final class MathContext(precision: Int, mode: RoundingMode = RoundingMode.HALF_UP):
  if precision < 0 then illegalArgument("Digits < 0")

  def getPrecision: Int = precision
  def getRoundingMode: RoundingMode = mode
  override def equals(other: Any): Boolean = other match
    case that: MathContext => precision == that.getPrecision && mode == that.getRoundingMode
    case _ => false
  override def hashCode: Int = 59 * mode.ordinal + precision
  override def toString: String = "precision=" + precision + " roundingMode=" + mode

object MathContext:
  val UNLIMITED: MathContext = new MathContext(0, RoundingMode.HALF_UP)
  val DECIMAL32: MathContext = new MathContext(7, RoundingMode.HALF_EVEN)
  val DECIMAL64: MathContext = new MathContext(16, RoundingMode.HALF_EVEN)
  val DECIMAL128: MathContext = new MathContext(34, RoundingMode.HALF_EVEN)

private[scala] def roundedQuotient(dividend: BigInt, divisor: BigInt, mode: RoundingMode): BigInt =
  val (quotient, rest) = dividend /% divisor
  val sign = dividend.signum * divisor.signum
  def pastHalf: Int = (rest.abs << 1).compare(divisor.abs)
  val movesAway = rest.signum != 0 && (mode match
    case RoundingMode.UP => true
    case RoundingMode.DOWN => false
    case RoundingMode.CEILING => sign > 0
    case RoundingMode.FLOOR => sign < 0
    case RoundingMode.HALF_UP => pastHalf >= 0
    case RoundingMode.HALF_DOWN => pastHalf > 0
    case RoundingMode.HALF_EVEN => pastHalf > 0 || (pastHalf == 0 && quotient.testBit(0))
    case RoundingMode.UNNECESSARY => arithmeticError("Rounding necessary"))
  if movesAway then quotient + BigInt(sign) else quotient

private[scala] val smallPowersOfTen: Array[BigInt] = Array.tabulate[BigInt](100)(exponent => BigInt(10).pow(exponent))

private[scala] def tenTo(exponent: Long): BigInt =
  if exponent < 100L then smallPowersOfTen(exponent.toInt) else BigInt(10).pow(exponent.min(Int.MaxValue.toLong).toInt)

/** Zero has one digit. */
private[scala] def digitCount(n: BigInt): Int =
  val estimate = (n.abs.bitLength * 0.30102999566398120).toInt
  if n.abs >= tenTo(estimate.toLong) then estimate + 1 else estimate.max(1)

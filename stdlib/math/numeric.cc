// Arithmetic on a type parameter.

/** What `sum` and `product` need. Where one is given, values of `T` have its operators. */
trait Numeric[T] extends Ordering[T]:
  def plus(x: T, y: T): T
  def minus(x: T, y: T): T
  def times(x: T, y: T): T
  def negate(x: T): T
  def fromInt(x: Int): T
  def parseString(text: String): Option[T]
  def toInt(x: T): Int
  def toLong(x: T): Long
  def toDouble(x: T): Double
  def toFloat(x: T): Float = toDouble(x).toFloat
  def zero: T = fromInt(0)
  def one: T = fromInt(1)
  def abs(x: T): T = if lt(x, zero) then negate(x) else x
  def sign(x: T): T = fromInt(compare(x, zero).sign)
  def signum(x: T): Int = compare(x, zero).sign

  extension (x: T)
    def +(y: T): T = plus(x, y)
    def -(y: T): T = minus(x, y)
    def *(y: T): T = times(x, y)
    def unary_- : T = negate(x)

/** Numbers with a quotient and a remainder. */
trait Integral[T] extends Numeric[T]:
  def quot(x: T, y: T): T
  def rem(x: T, y: T): T

  extension (x: T)
    def /(y: T): T = quot(x, y)
    def %(y: T): T = rem(x, y)
    def /%(y: T): (T, T) = (quot(x, y), rem(x, y))

/** Numbers with division. */
trait Fractional[T] extends Numeric[T]:
  def div(x: T, y: T): T

  extension (x: T) def /(y: T): T = div(x, y)

object Integral:
  def apply[T](using num: Integral[T]): Integral[T] = num

  /** Import these to convert any values that have an `Integral`. */
  object Implicits extends NumericConversions:
    given infixIntegralOps: NumericConversions = new NumericConversions

object Fractional:
  def apply[T](using num: Fractional[T]): Fractional[T] = num

  /** Import these to convert any values that have a `Fractional`. */
  object Implicits extends NumericConversions:
    given infixFractionalOps: NumericConversions = new NumericConversions

object Numeric:
  def apply[T](using num: Numeric[T]): Numeric[T] = num

  given IntIsIntegral: Integral[Int] = IntArithmetic
  given LongIsIntegral: Integral[Long] = LongArithmetic
  given ShortIsIntegral: Integral[Short] = new NarrowArithmetic[Short](n => n.toShort, x => x.toInt)
  given FloatIsFractional: Fractional[Float] = FloatArithmetic
  given DoubleIsFractional: Fractional[Double] = DoubleArithmetic
  def BigIntIsIntegral: Integral[BigInt] = BigIntArithmetic
  def BigDecimalIsFractional: Fractional[BigDecimal] = BigDecimalAsFractional
  def BigDecimalAsIfIntegral: Integral[BigDecimal] = BigDecimalAsIntegral
  given CharIsIntegral: Integral[Char] = new NarrowArithmetic[Char]((n: Int) => n.toChar, (c: Char) => c.toInt)
  given ByteIsIntegral: Integral[Byte] = new NarrowArithmetic[Byte]((n: Int) => n.toByte, (b: Byte) => b.toInt)

  /** Import these to convert any values that have a `Numeric`. */
  object Implicits extends NumericConversions:
    given infixNumericOps: NumericConversions = new NumericConversions

/** The conversions of every value that has a `Numeric`. */
sealed class NumericConversions private[scala] ():
  extension [T](x: T)
    def abs(using num: Numeric[T]): T = num.abs(x)
    def toInt(using num: Numeric[T]): Int = num.toInt(x)
    def toLong(using num: Numeric[T]): Long = num.toLong(x)
    def toFloat(using num: Numeric[T]): Float = num.toFloat(x)
    def toDouble(using num: Numeric[T]): Double = num.toDouble(x)
    def /%(y: T)(using num: Integral[T]): (T, T) = (num.quot(x, y), num.rem(x, y))

private[scala] object IntArithmetic extends Integral[Int]:
  def compare(x: Int, y: Int): Int = x.compare(y)
  def plus(x: Int, y: Int): Int = x + y
  def minus(x: Int, y: Int): Int = x - y
  def times(x: Int, y: Int): Int = x * y
  def quot(x: Int, y: Int): Int = x / y
  def rem(x: Int, y: Int): Int = x % y
  def negate(x: Int): Int = -x
  def fromInt(x: Int): Int = x
  def parseString(text: String): Option[Int] = text.toIntOption
  def toInt(x: Int): Int = x
  def toLong(x: Int): Long = x.toLong
  def toDouble(x: Int): Double = x.toDouble

private[scala] object LongArithmetic extends Integral[Long]:
  def compare(x: Long, y: Long): Int = x.compare(y)
  def plus(x: Long, y: Long): Long = x + y
  def minus(x: Long, y: Long): Long = x - y
  def times(x: Long, y: Long): Long = x * y
  def quot(x: Long, y: Long): Long = x / y
  def rem(x: Long, y: Long): Long = x % y
  def negate(x: Long): Long = -x
  def fromInt(x: Int): Long = x.toLong
  def parseString(text: String): Option[Long] = text.toLongOption
  def toInt(x: Long): Int = x.toInt
  def toLong(x: Long): Long = x
  override def toFloat(x: Long): Float = x.toFloat
  def toDouble(x: Long): Double = x.toDouble

private[scala] object FloatArithmetic extends Fractional[Float]:
  def compare(x: Float, y: Float): Int = x.compare(y)
  def plus(x: Float, y: Float): Float = x + y
  def minus(x: Float, y: Float): Float = x - y
  def times(x: Float, y: Float): Float = x * y
  def div(x: Float, y: Float): Float = x / y
  def negate(x: Float): Float = -x
  def fromInt(x: Int): Float = x.toFloat
  def parseString(text: String): Option[Float] = text.toFloatOption
  def toInt(x: Float): Int = x.toInt
  def toLong(x: Float): Long = x.toLong
  def toDouble(x: Float): Double = x.toDouble

private[scala] object DoubleArithmetic extends Fractional[Double]:
  def compare(x: Double, y: Double): Int = x.compare(y)
  def plus(x: Double, y: Double): Double = x + y
  def minus(x: Double, y: Double): Double = x - y
  def times(x: Double, y: Double): Double = x * y
  def div(x: Double, y: Double): Double = x / y
  def negate(x: Double): Double = -x
  def fromInt(x: Int): Double = x.toDouble
  def parseString(text: String): Option[Double] = text.toDoubleOption
  def toInt(x: Double): Int = x.toInt
  def toLong(x: Double): Long = x.toLong
  def toDouble(x: Double): Double = x

/** Computes on `Int`s. */
private[scala] final class NarrowArithmetic[T](narrow: Int -> T, widen: T -> Int) extends Integral[T]:
  def compare(x: T, y: T): Int = widen(x).compare(widen(y))
  def plus(x: T, y: T): T = narrow(widen(x) + widen(y))
  def minus(x: T, y: T): T = narrow(widen(x) - widen(y))
  def times(x: T, y: T): T = narrow(widen(x) * widen(y))
  def quot(x: T, y: T): T = narrow(widen(x) / widen(y))
  def rem(x: T, y: T): T = narrow(widen(x) % widen(y))
  def negate(x: T): T = narrow(-widen(x))
  def fromInt(x: Int): T = narrow(x)
  def parseString(text: String): Option[T] = text.toIntOption.filter(n => widen(narrow(n)) == n).map[T](narrow)
  def toInt(x: T): Int = widen(x)
  def toLong(x: T): Long = widen(x).toLong
  def toDouble(x: T): Double = widen(x).toDouble

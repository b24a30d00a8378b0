// Comparing values.

/** A value that can be compared with a `T`. */
trait Comparable[T]:
  this: Comparable[T]^ =>

  /** Negative, zero or positive, as this value comes before, with or after `that`. */
  def compareTo(that: T): Int

/** Define `compare` to get the operators and an `Ordering`. */
trait Ordered[T] extends Comparable[T]:
  this: Ordered[T]^ =>

  def compare(that: T): Int
  def compareTo(that: T): Int = compare(that)
  def <(that: T): Boolean = compare(that) < 0
  def <=(that: T): Boolean = compare(that) <= 0
  def >(that: T): Boolean = compare(that) > 0
  def >=(that: T): Boolean = compare(that) >= 0

object Ordered:
  given orderingToOrdered: OrderingOperators = new OrderingOperators
  /** Serves a parameter `T => Ordered[T]`. */
  given view[T](using ord: Ordering[T]): (T -> Ordered[T]) = x =>
    new Ordered[T]:
      def compare(that: T): Int = ord.compare(x, that)

/** A total order. Where one is given, values of `T` have its operators. */
trait Ordering[T]:
  this: Ordering[T]^ =>

  /** Negative, zero or positive, as `x` comes before, with or after `y`. */
  def compare(x: T, y: T): Int
  def lt(x: T, y: T): Boolean = compare(x, y) < 0
  def lteq(x: T, y: T): Boolean = !lt(y, x)
  def gt(x: T, y: T): Boolean = lt(y, x)
  def gteq(x: T, y: T): Boolean = !lt(x, y)
  def equiv(x: T, y: T): Boolean = compare(x, y) == 0
  def max[U <: T](x: U, y: U): U = if gteq(x, y) then x else y
  def min[U <: T](x: U, y: U): U = if lteq(x, y) then x else y

  def reverse: Ordering[T]^{this} = new ReversedOrdering[T](this)
  def reversed(): Ordering[T]^{this} = reverse
  /** Orders other values by what `f` gives for them. */
  def on[U](f: U => T): Ordering[U]^{this, f} = new KeyOrdering[U, T](this, f)
  /** `other` breaks the ties. */
  def orElse(other: Ordering[T]^): Ordering[T]^{this, other} = new ChainedOrdering[T](this, other)
  def orElseBy[S](f: T => S)(using ord: Ordering[S]^): Ordering[T]^{this, f, ord} = orElse(ord.on[T](f))

  /** How many ranks a value has. */
  private[scala] def sortRanks: Int = 0
  /** Whether values that agree in all their ranks are equivalent. */
  private[scala] def hasExactSortRanks: Boolean = false
  /** Among values that agree in the ranks before it, it is never greater for one that comes earlier. */
  private[scala] def sortRank(x: T, level: Int): Long = 0L

  extension (x: T)
    def <(y: T): Boolean = lt(x, y)
    def <=(y: T): Boolean = lteq(x, y)
    def >(y: T): Boolean = gt(x, y)
    def >=(y: T): Boolean = gteq(x, y)

object Ordering:
  def apply[T](using ord: Ordering[T]^): Ordering[T]^{ord} = ord
  def by[T, S](f: T => S)(using ord: Ordering[S]^): Ordering[T]^{f, ord} = ord.on[T](f)
  def fromLessThan[T](lessThan: (T, T) => Boolean): Ordering[T]^{lessThan} =
    comparing[T]((x, y) => if lessThan(x, y) then -1 else if lessThan(y, x) then 1 else 0)

  given Int: Ordering[Int] = IntOrdering
  given Long: Ordering[Long] = LongOrdering
  /** -0.0 is below 0.0, and NaN is above everything else. */
  given Double: DoubleOrdering = new DoubleOrdering
  given Float: FloatOrdering = new FloatOrdering
  given String: Ordering[String] = StringOrdering
  given Char: Ordering[Char] = CharOrdering
  given Short: Ordering[Short] = comparing[Short]((x, y) => x.compare(y))
  given Byte: Ordering[Byte] = comparing[Byte]((x, y) => x.compare(y))
  given Boolean: Ordering[Boolean] = comparing[Boolean]((x, y) => x.compare(y))
  given Unit: Ordering[Unit] = comparing[Unit]((x, y) => 0)
  def BigInt: Ordering[BigInt] = BigIntArithmetic
  def BigDecimal: Ordering[BigDecimal] = BigDecimalAsFractional
  given ordered[T <: Comparable[T]]: Ordering[T] = comparing[T]((x, y) => x.compareTo(y))
  given viewed[T](using view: T => Comparable[T]): Ordering[T]^{view} = comparing[T]((x, y) => view(x).compareTo(y))
  /** `None` comes first. */
  given Option[T](using ord: Ordering[T]): Ordering[Option[T]] =
    comparing[Option[T]]: (x, y) =>
      if x.isEmpty || y.isEmpty then y.isEmpty.compare(x.isEmpty) else ord.compare(x.get, y.get)
  /** Sequences and tuples are ordered by their first difference. */
  given listOrdering[T](using ord: Ordering[T]): Ordering[List[T]] =
    comparing[List[T]]((x, y) => firstDifference[T](x, y, ord))
  given vectorOrdering[T](using ord: Ordering[T]): Ordering[Vector[T]] =
    comparing[Vector[T]]((x, y) => firstDifference[T](x, y, ord))
  given seqOrdering[T](using ord: Ordering[T]): Ordering[Seq[T]] =
    comparing[Seq[T]]((x, y) => firstDifference[T](x, y, ord))
  given indexedSeqOrdering[T](using ord: Ordering[T]): Ordering[IndexedSeq[T]] =
    comparing[IndexedSeq[T]]((x, y) => firstDifference[T](x, y, ord))
  given Iterable[T](using ord: Ordering[T]): Ordering[Iterable[T]] =
    comparing[Iterable[T]]((x, y) => firstDifference[T](x, y, ord))
  given Tuple2[A, B](using a: Ordering[A], b: Ordering[B]): Ordering[(A, B)] = new PairOrdering[A, B](a, b)
  given Tuple3[A, B, C](using a: Ordering[A], b: Ordering[B], c: Ordering[C]): Ordering[(A, B, C)] =
    new TripleOrdering[A, B, C](a, b, c)
  given Tuple4[A, B, C, D](
      using a: Ordering[A], b: Ordering[B], c: Ordering[C], d: Ordering[D]
  ): Ordering[(A, B, C, D)] =
    comparing[(A, B, C, D)]: (x, y) =>
      var order = a.compare(x._1, y._1)
      if order == 0 then order = b.compare(x._2, y._2)
      if order == 0 then order = c.compare(x._3, y._3)
      if order == 0 then order = d.compare(x._4, y._4)
      order
  given Tuple5[A, B, C, D, E](
      using a: Ordering[A], b: Ordering[B], c: Ordering[C], d: Ordering[D], e: Ordering[E]
  ): Ordering[(A, B, C, D, E)] =
    comparing[(A, B, C, D, E)]: (x, y) =>
      var order = a.compare(x._1, y._1)
      if order == 0 then order = b.compare(x._2, y._2)
      if order == 0 then order = c.compare(x._3, y._3)
      if order == 0 then order = d.compare(x._4, y._4)
      if order == 0 then order = e.compare(x._5, y._5)
      order
  given Tuple6[A, B, C, D, E, F](
      using a: Ordering[A], b: Ordering[B], c: Ordering[C], d: Ordering[D], e: Ordering[E], f: Ordering[F]
  ): Ordering[(A, B, C, D, E, F)] =
    comparing[(A, B, C, D, E, F)]: (x, y) =>
      var order = a.compare(x._1, y._1)
      if order == 0 then order = b.compare(x._2, y._2)
      if order == 0 then order = c.compare(x._3, y._3)
      if order == 0 then order = d.compare(x._4, y._4)
      if order == 0 then order = e.compare(x._5, y._5)
      if order == 0 then order = f.compare(x._6, y._6)
      order

  /** Import these to compare any values that have an `Ordering`, such as tuples. */
  object Implicits extends OrderingOperators:
    given infixOrderingOps: OrderingOperators = new OrderingOperators
    def seqOrdering[T](using ord: Ordering[T]): Ordering[Seq[T]] = Ordering.seqOrdering[T](using ord)

/** `java.util.Comparator`. */
type Comparator[T] = Ordering[T]

/** The operators of every value that has an `Ordering`. */
sealed class OrderingOperators private[scala] ():
  extension [T](x: T)
    def <(y: T)(using ord: Ordering[T]^): Boolean = ord.lt(x, y)
    def <=(y: T)(using ord: Ordering[T]^): Boolean = ord.lteq(x, y)
    def >(y: T)(using ord: Ordering[T]^): Boolean = ord.gt(x, y)
    def >=(y: T)(using ord: Ordering[T]^): Boolean = ord.gteq(x, y)
    def compare(y: T)(using ord: Ordering[T]^): Int = ord.compare(x, y)
    def equiv(y: T)(using ord: Ordering[T]^): Boolean = ord.equiv(x, y)
    def max(y: T)(using ord: Ordering[T]^): T = ord.max[T](x, y)
    def min(y: T)(using ord: Ordering[T]^): T = ord.min[T](x, y)

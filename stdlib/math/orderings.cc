// The classes behind the library's orderings.

private[scala] def comparing[T](f: (T, T) => Int): Ordering[T]^{f} = new FunctionOrdering[T](f)

private[scala] final class FunctionOrdering[T](f: (T, T) => Int) extends Ordering[T]:
  this: FunctionOrdering[T]^ =>

  def compare(x: T, y: T): Int = f(x, y)

private[scala] final class ReversedOrdering[T](ord: Ordering[T]^) extends Ordering[T]:
  this: ReversedOrdering[T]^ =>

  def compare(x: T, y: T): Int = ord.compare(y, x)
  private[scala] override def sortRanks: Int = ord.sortRanks
  private[scala] override def hasExactSortRanks: Boolean = ord.hasExactSortRanks
  private[scala] override def sortRank(x: T, level: Int): Long = ~ord.sortRank(x, level)

private[scala] final class KeyOrdering[T, K](ord: Ordering[K]^, key: T => K) extends Ordering[T]:
  this: KeyOrdering[T, K]^ =>

  def compare(x: T, y: T): Int = ord.compare(key(x), key(y))
  private[scala] override def sortRanks: Int = ord.sortRanks
  private[scala] override def hasExactSortRanks: Boolean = ord.hasExactSortRanks
  private[scala] override def sortRank(x: T, level: Int): Long = ord.sortRank(key(x), level)

private[scala] final class ChainedOrdering[T](first: Ordering[T]^, second: Ordering[T]^) extends Ordering[T]:
  this: ChainedOrdering[T]^ =>

  def compare(x: T, y: T): Int =
    val order = first.compare(x, y)
    if order != 0 then order else second.compare(x, y)
  private[scala] override def sortRanks: Int =
    first.sortRanks + (if first.hasExactSortRanks then second.sortRanks else 0)
  private[scala] override def hasExactSortRanks: Boolean = first.hasExactSortRanks && second.hasExactSortRanks
  private[scala] override def sortRank(x: T, level: Int): Long =
    if level < first.sortRanks then first.sortRank(x, level) else second.sortRank(x, level - first.sortRanks)

private[scala] final class PairOrdering[A, B](a: Ordering[A], b: Ordering[B]) extends Ordering[(A, B)]:
  def compare(x: (A, B), y: (A, B)): Int =
    val order = a.compare(x._1, y._1)
    if order != 0 then order else b.compare(x._2, y._2)
  private[scala] override def sortRanks: Int = a.sortRanks + (if a.hasExactSortRanks then b.sortRanks else 0)
  private[scala] override def hasExactSortRanks: Boolean = a.hasExactSortRanks && b.hasExactSortRanks
  private[scala] override def sortRank(x: (A, B), level: Int): Long =
    if level < a.sortRanks then a.sortRank(x._1, level) else b.sortRank(x._2, level - a.sortRanks)

private[scala] final class TripleOrdering[A, B, C](a: Ordering[A], b: Ordering[B], c: Ordering[C])
    extends Ordering[(A, B, C)]:
  def compare(x: (A, B, C), y: (A, B, C)): Int =
    var order = a.compare(x._1, y._1)
    if order == 0 then order = b.compare(x._2, y._2)
    if order == 0 then order = c.compare(x._3, y._3)
    order
  private[scala] override def sortRanks: Int = a.sortRanks + (if a.hasExactSortRanks then b.sortRanks else 0)
  private[scala] override def sortRank(x: (A, B, C), level: Int): Long =
    if level < a.sortRanks then a.sortRank(x._1, level) else b.sortRank(x._2, level - a.sortRanks)

private[scala] object CharOrdering extends Ordering[Char]:
  def compare(x: Char, y: Char): Int = x.compare(y)
  private[scala] override def sortRanks: Int = 1
  private[scala] override def hasExactSortRanks: Boolean = true
  private[scala] override def sortRank(x: Char, level: Int): Long = x.toInt.toLong

private[scala] object IntOrdering extends Ordering[Int]:
  def compare(x: Int, y: Int): Int = x.compare(y)
  override def lt(x: Int, y: Int): Boolean = x < y
  private[scala] override def sortRanks: Int = 1
  private[scala] override def hasExactSortRanks: Boolean = true
  private[scala] override def sortRank(x: Int, level: Int): Long = x.toLong

private[scala] object LongOrdering extends Ordering[Long]:
  def compare(x: Long, y: Long): Int = x.compare(y)
  override def lt(x: Long, y: Long): Boolean = x < y
  private[scala] override def sortRanks: Int = 1
  private[scala] override def hasExactSortRanks: Boolean = true
  private[scala] override def sortRank(x: Long, level: Int): Long = x

/** The class of `Ordering.Double`. */
final class DoubleOrdering private[scala] () extends Ordering[Double]:
  def TotalOrdering: Ordering[Double] = this
  /** Its `lt` and the like are the operators of `Double`, so all are false for NaN. */
  def IeeeOrdering: Ordering[Double] = IeeeDoubleOrdering
  def compare(x: Double, y: Double): Int = x.compare(y)
  private[scala] override def sortRanks: Int = 1
  private[scala] override def hasExactSortRanks: Boolean = true
  private[scala] override def sortRank(x: Double, level: Int): Long =
    // The bits of a negative number grow as it falls.
    if x.isNaN then Long.MaxValue else x.bits ^ ((x.bits >> 63) >>> 1)

private[scala] object IeeeDoubleOrdering extends Ordering[Double]:
  def compare(x: Double, y: Double): Int = x.compare(y)
  override def lt(x: Double, y: Double): Boolean = x < y
  override def lteq(x: Double, y: Double): Boolean = x <= y
  override def gteq(x: Double, y: Double): Boolean = x >= y
  override def equiv(x: Double, y: Double): Boolean = x == y

/** The class of `Ordering.Float`. */
final class FloatOrdering private[scala] () extends Ordering[Float]:
  def TotalOrdering: Ordering[Float] = this
  def compare(x: Float, y: Float): Int = x.compare(y)

private[scala] object StringOrdering extends Ordering[String]:
  def compare(x: String, y: String): Int = x.compareTo(y)
  private[scala] override def sortRanks: Int = 1
  private[scala] override def sortRank(x: String, level: Int): Long = rankOfText(x)

/** Its first eight characters, a byte each. One that needs more is the last to count. */
private[scala] def rankOfText(text: String): Long =
  var rank = 0L
  var index = 0
  var end = text.length.min(8)
  while index < end do
    val code = text.charAt(index).toInt.min(255)
    rank |= code.toLong << (56 - 8 * index)
    index += 1
    if code == 255 then end = index
  rank + Long.MinValue

private[scala] def firstDifference[T](x: Iterable[T], y: Iterable[T], ord: Ordering[T]): Int =
  val left = x.iterator
  val right = y.iterator
  var order = 0
  while order == 0 && left.hasNext && right.hasNext do order = ord.compare(left.next(), right.next())
  if order != 0 then order else left.hasNext.compare(right.hasNext)

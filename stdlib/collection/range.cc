// Evenly spaced `Int`s.

/** What `a until b` and `a to b` give. It takes constant space. Only `length`, and what needs it, panics if there are
  * more than `Int.MaxValue` elements. */
final class Range private[scala] (val start: Int, val end: Int, val step: Int, val isInclusive: Boolean)
    extends IndexedSeq[Int]:
  /** Panics on a step of 0. */
  def by(step: Int): Range = new Range(start, end, nonZeroStep(step), isInclusive)
  def inclusive: Range = new Range(start, end, step, true)

  override def isEmpty: Boolean = if start == end then !isInclusive else (start < end) != (step > 0)
  def length: Int = if count > 2147483647L then tooLong(this) else count.toInt
  override def sizeCompare(n: Int): Int = count.compare(n.toLong)
  def apply(index: Int): Int =
    if index < 0 || index.toLong >= count then outOfBounds(index, count.min(2147483647L).toInt)
    else start + step * index
  override def headOption: Option[Int] = if isEmpty then None else new Some[Int](start)
  override def lastOption: Option[Int] = if isEmpty then None else new Some[Int](lastElement)
  override def contains[B >: Int](elem: B): Boolean = elem match
    case n: Int => holds(n)
    case n: Long => n.isValidInt && holds(n.toInt)
    case c: Char => holds(c.toInt)
    case _ => exists(n => n == elem)
  override def indexOf[B >: Int](elem: B, from: Int): Int = elem match
    case n: Int => if holds(n) && positionOf(n) >= from then positionOf(n) else -1
    case _ => indexWhere(n => n == elem, from)
  override def lastIndexOf[B >: Int](elem: B, end: Int): Int =
    val index = indexOf[B](elem, 0)
    if index <= end then index else -1

  override def sum[B >: Int](using num: Numeric[B]): B =
    if num.ne(IntArithmetic) then foldLeft[B](num.zero)((total, n) => num.plus(total, n))
    else if isEmpty then 0
    else seriesSum(start.toLong, step.toLong, count - 1L).toInt
  override def minOption[B >: Int](using ord: Ordering[B]^): Option[Int] =
    if ord.ne(IntOrdering) then iterator.minOption[B](using ord) else if step > 0 then headOption else lastOption
  override def maxOption[B >: Int](using ord: Ordering[B]^): Option[Int] =
    if ord.ne(IntOrdering) then iterator.maxOption[B](using ord) else if step > 0 then lastOption else headOption

  override def foreach[U](f: Int => U): Unit =
    if step == 1 && !isInclusive then
      var i = start
      while i < end do
        f(i)
        i += 1
    else foreachUpToLast[U](f)
  override def iterator: Iterator[Int] = new RangeIterator(start, lastElement, step, !isEmpty)
  override def reverseIterator: Iterator[Int] = new RangeIterator(lastElement, start, -step, !isEmpty)
  private[scala] override def iteratorFromIndex(from: Int): Iterator[Int] = drop(from).iterator
  def withFilter(p: Int => Boolean): GuardedVector[Int]^{p} = new GuardedVector[Int](this, p)
  override def map[B](f: Int => B): IndexedSeq[B] = Vector.tabulate[B](length)(index => f(start + step * index))
  override def toList: List[Int] = List.tabulate[Int](length)(index => start + step * index)

  override def take(n: Int): Range = first(n.toLong)
  override def drop(n: Int): Range = after(n.toLong)
  override def takeRight(n: Int): Range = after(count - n.max(0).toLong)
  override def dropRight(n: Int): Range = first(count - n.max(0).toLong)
  override def takeWhile(p: Int => Boolean): Range = first(countWhile[Int](iterator, p))
  override def dropWhile(p: Int => Boolean): Range = after(countWhile[Int](iterator, p))
  override def splitAt(n: Int): (Range, Range) = (take(n), drop(n))
  override def span(p: Int => Boolean): (Range, Range) =
    val leading = countWhile[Int](iterator, p)
    (first(leading), after(leading))
  override def slice(from: Int, until: Int): Range = take(until).drop(from)
  override def tail: Range = if isEmpty then unsupportedOperation("tail of empty range") else drop(1)
  override def init: Range = if isEmpty then unsupportedOperation("init of empty range") else dropRight(1)
  override def reverse: Range = if isEmpty then this else new Range(lastElement, start, -step, true)
  override def distinct: IndexedSeq[Int] = this
  override def sorted[B >: Int](using ord: Ordering[B]^): IndexedSeq[Int] =
    if ord.ne(IntOrdering) || step == Int.MinValue then sortWith((a, b) => ord.lt(a, b))
    else if step > 0 then this
    else reverse
  override def grouped(size: Int): Iterator[IndexedSeq[Int]] =
    checkWindows(size, size)
    0L.until(count, size.toLong).iterator.map[IndexedSeq[Int]](from => after(from).take(size))

  override def sameElements[B >: Int](that: IterableOnce[B]^): Boolean = iterator.sameElements[B](that)
  override def equals(other: Any): Boolean = other match
    case that: Range => count == that.count && (isEmpty || (start == that.start && lastElement == that.lastElement))
    case _ => super.equals(other)
  override def hashCode: Int = if count < 2L then orderedHash(this) else progressionHash(start, step, lastElement)
  override def toString: String =
    val kind = if isEmpty then "empty " else if distanceTo(end) % step.toLong != 0L then "inexact " else ""
    val bounds = start.toString + (if isInclusive then " to " else " until ") + end
    kind + "Range " + bounds + (if step == 1 then "" else " by " + step)

  private def count: Long = if isEmpty then 0L else distanceTo(lastElement) / step.toLong + 1L
  private def distanceTo(n: Int): Long = n.toLong - start.toLong
  private def holds(n: Int): Boolean =
    !isEmpty && n >= start.min(lastElement) && n <= start.max(lastElement) && distanceTo(n) % step.toLong == 0L
  private def positionOf(n: Int): Int =
    val position = distanceTo(n) / step.toLong
    if position.isValidInt then position.toInt else tooLong(this)

  private def first(n: Long): Range =
    if n <= 0L || isEmpty then new Range(start, start, step, false)
    else if n >= count then this
    else new Range(start, start + step * (n - 1L).toInt, step, true)
  private def after(n: Long): Range =
    if n <= 0L || isEmpty then this
    else if n >= count then new Range(end, end, step, false)
    else new Range(start + step * n.toInt, end, step, isInclusive)

  /** Means nothing for an empty range. */
  private def lastElement: Int =
    val bound = if isInclusive then end else if step > 0 then end - 1 else end + 1
    if step == 1 || step == -1 then bound else bound - (distanceTo(bound) % step.toLong).toInt

  // It stops at the last element rather than past it, where an `Int` could wrap.
  private def foreachUpToLast[U](f: Int => U): Unit =
    val last = lastElement
    var i = start
    var more = !isEmpty
    while more do
      f(i)
      more = i != last
      i += step

object Range:
  type Inclusive = Range
  type Exclusive = Range

  def apply(start: Int, end: Int, step: Int = 1): Range = new Range(start, end, nonZeroStep(step), false)
  def inclusive(start: Int, end: Int, step: Int = 1): Range = new Range(start, end, nonZeroStep(step), true)
  def Long: NumericRange.type = NumericRange

private[scala] def nonZeroStep(step: Int): Int = if step == 0 then illegalArgument("step cannot be 0") else step

private[scala] def tooLong(range: Any): Nothing =
  illegalArgument(range.toString + " has more than Int.MaxValue elements")

private[scala] def countWhile[A](it: Iterator[A], p: A => Boolean): Long =
  var count = 0L
  while it.hasNext && p(it.next()) do count += 1L
  count

/** The wrapped sum of `start` and the `steps` numbers after it. `steps` is unsigned. */
private[scala] def seriesSum(start: Long, step: Long, steps: Long): Long =
  val triangle = if (steps & 1L) == 0L then (steps >>> 1) * (steps + 1L) else steps * ((steps >>> 1) + 1L)
  start * (steps + 1L) + step * triangle

private[scala] final class RangeIterator(first: Int, last: Int, step: Int, inhabited: Boolean) extends Iterator[Int]:
  private var value: Int = first
  private var more: Boolean = inhabited
  def hasNext: Boolean = more
  def next(): Int =
    if !more then exhausted()
    val result = value
    more = result != last
    value = result + step
    result
  private[scala] override def skip(n: Int): Unit =
    if more && n.toLong > ((last.toLong - value.toLong) / step.toLong).abs then more = false else value += step * n

// Evenly spaced `Long`s and `Char`s.

/** A range of `Long`s or `Char`s. Only `length`, and what needs it, panics if there are more than `Int.MaxValue`
  * elements. */
final class NumericRange[A] private[scala] (
    from: Long, bound: Long, stride: Long, val isInclusive: Boolean, decode: Long -> A) extends IndexedSeq[A]:
  def start: A = decode(from)
  def end: A = decode(bound)
  def step: A = decode(stride)
  /** Panics on a step of 0. */
  def by(step: Long): NumericRange[A] =
    if step == 0L then illegalArgument("step cannot be 0")
    else new NumericRange[A](from, bound, step, isInclusive, decode)
  def inclusive: NumericRange[A] = new NumericRange[A](from, bound, stride, true, decode)

  override def isEmpty: Boolean = if from == bound then !isInclusive else (from < bound) != (stride > 0L)
  def length: Int = if isEmpty then 0 else if hasIndex(2147483647L) then tooLong(this) else steps.toInt + 1
  override def sizeCompare(n: Int): Int = if n < 0 || hasIndex(n.toLong) then 1 else length.compare(n)
  def apply(index: Int): A =
    if index >= 0 && hasIndex(index.toLong) then decode(at(index.toLong))
    else outOfBounds(index, if hasIndex(2147483647L) then Int.MaxValue else length)
  override def headOption: Option[A] = if isEmpty then None else new Some[A](start)
  override def lastOption: Option[A] = if isEmpty then None else new Some[A](decode(at(steps)))
  override def contains[B >: A](elem: B): Boolean = integerIn(elem).fold[Boolean](exists(x => x == elem))(n => holds(n))
  override def indexOf[B >: A](elem: B, from: Int): Int =
    integerIn(elem).fold[Int](indexWhere(x => x == elem, from)): n =>
      if !holds(n) then -1
      else if positionOf(n) < 0L || !positionOf(n).isValidInt then tooLong(this)
      else if positionOf(n) < from then -1
      else positionOf(n).toInt

  override def sum[B >: A](using num: Numeric[B]): B =
    if isEmpty || num.ne(LongArithmetic) then foldLeft[B](num.zero)((total, x) => num.plus(total, x))
    else decode(seriesSum(from, stride, steps))
  override def minOption[B >: A](using ord: Ordering[B]^): Option[A] =
    if ord.ne(LongOrdering) then iterator.minOption[B](using ord) else if stride > 0L then headOption else lastOption
  override def maxOption[B >: A](using ord: Ordering[B]^): Option[A] =
    if ord.ne(LongOrdering) then iterator.maxOption[B](using ord) else if stride > 0L then lastOption else headOption

  override def iterator: Iterator[A] = new LongRangeIterator(from, at(steps), stride, !isEmpty).map[A](decode)
  override def reverseIterator: Iterator[A] = new LongRangeIterator(at(steps), from, -stride, !isEmpty).map[A](decode)
  private[scala] override def iteratorFromIndex(from: Int): Iterator[A] = drop(from).iterator
  def withFilter(p: A => Boolean): GuardedVector[A]^{p} = new GuardedVector[A](this, p)

  override def take(n: Int): NumericRange[A] = first(n.max(0).toLong)
  override def drop(n: Int): NumericRange[A] = after(n.max(0).toLong)
  override def takeRight(n: Int): NumericRange[A] =
    if n <= 0 then first(0L) else if hasIndex(n.toLong) then after(steps - n.toLong + 1L) else this
  override def dropRight(n: Int): NumericRange[A] =
    if n <= 0 then this else if hasIndex(n.toLong) then first(steps - n.toLong + 1L) else first(0L)
  override def takeWhile(p: A => Boolean): NumericRange[A] = first(countWhile[A](iterator, p))
  override def dropWhile(p: A => Boolean): NumericRange[A] = after(countWhile[A](iterator, p))
  override def slice(from: Int, until: Int): NumericRange[A] = take(until).drop(from)
  override def tail: NumericRange[A] = if isEmpty then unsupportedOperation("tail of empty collection") else drop(1)
  override def init: NumericRange[A] =
    if isEmpty then unsupportedOperation("init of empty collection") else dropRight(1)
  override def reverse: NumericRange[A] =
    if isEmpty then this else new NumericRange[A](at(steps), from, -stride, true, decode)
  override def distinct: IndexedSeq[A] = this

  override def sameElements[B >: A](that: IterableOnce[B]^): Boolean = iterator.sameElements[B](that)
  override def equals(other: Any): Boolean = other match
    case that: NumericRange[?] => take(2).iterator.sameElements[Any](that.take(2)) && lastOption == that.lastOption
    case _ => super.equals(other)
  override def hashCode: Int =
    if hasIndex(1L) && from.isValidInt && at(steps).isValidInt then
      progressionHash(from.toInt, stride.toInt, at(steps).toInt)
    else orderedHash(this)
  override def toString: String =
    val bounds = start.toString + (if isInclusive then " to " else " until ") + end
    (if isEmpty then "empty " else "") + "NumericRange " + bounds + (if stride == 1L then "" else " by " + stride)

  // Distances and indices are unsigned from here on.

  private def distanceTo(n: Long): Long = if stride > 0L then n - from else from - n
  private def positionOf(n: Long): Long = Long.divideUnsigned(distanceTo(n), stride.abs)
  /** The index of the last element. */
  private def steps: Long = positionOf(if isInclusive then bound else bound - stride.sign)
  private def at(index: Long): Long = from + stride * index
  private def hasIndex(index: Long): Boolean = !isEmpty && Long.compareUnsigned(index, steps) <= 0
  private def holds(n: Long): Boolean =
    (n == from || (n > from) == (stride > 0L)) && hasIndex(positionOf(n)) && at(positionOf(n)) == n

  private def first(n: Long): NumericRange[A] =
    if n == 0L then new NumericRange[A](from, from, stride, false, decode)
    else if hasIndex(n) then new NumericRange[A](from, at(n - 1L), stride, true, decode)
    else this
  private def after(n: Long): NumericRange[A] =
    if hasIndex(n) then new NumericRange[A](at(n), bound, stride, isInclusive, decode)
    else new NumericRange[A](bound, bound, stride, false, decode)

object NumericRange:
  type Inclusive[A] = NumericRange[A]
  type Exclusive[A] = NumericRange[A]

  def apply(start: Long, end: Long, step: Long): NumericRange[Long] = start.until(end).by(step)
  def inclusive(start: Long, end: Long, step: Long): NumericRange[Long] = start.to(end).by(step)

private[scala] def integerIn(value: Any): Option[Long] = value match
  case n: Long => Some(n)
  case n: Int => Some(n.toLong)
  case c: Char => Some(c.toLong)
  case _ => None

private[scala] final class LongRangeIterator(first: Long, last: Long, step: Long, inhabited: Boolean)
    extends Iterator[Long]:
  private var value: Long = first
  private var more: Boolean = inhabited
  def hasNext: Boolean = more
  def next(): Long =
    if !more then exhausted()
    val result = value
    more = result != last
    value = result + step
    result

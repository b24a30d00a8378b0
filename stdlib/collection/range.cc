// Evenly spaced numbers.

/** What `a until b` and `a to b` give. It takes constant space. */
final class Range private[scala] (val start: Int, val end: Int, val step: Int, val isInclusive: Boolean)
    extends IndexedSeq[Int]:
  /** Panics on a step of 0. */
  def by(step: Int): Range = new Range(start, end, nonZeroStep(step), isInclusive)
  def inclusive: Range = new Range(start, end, step, true)

  override def isEmpty: Boolean = if start == end then !isInclusive else (start < end) != (step > 0)
  def length: Int =
    val count = if isEmpty then 0L else (lastElement.toLong - start.toLong) / step.toLong + 1L
    if count > 2147483647L then panic(toString + " has more than Int.MaxValue elements") else count.toInt
  def apply(index: Int): Int = if index < 0 || index >= length then outOfBounds(index, length) else start + step * index
  override def contains[B >: Int](elem: B): Boolean = elem match
    case n: Int =>
      !isEmpty && n >= start.min(lastElement) && n <= start.max(lastElement) && distanceTo(n) % step.toLong == 0L
    case _ => exists(n => n == elem)

  override def foreach[U](f: Int => U): Unit =
    if step == 1 && !isInclusive then
      var i = start
      while i < end do
        f(i)
        i += 1
    else foreachUpToLast[U](f)
  override def iterator: Iterator[Int] = new RangeIterator(start, lastElement, step, !isEmpty)
  def withFilter(p: Int => Boolean): GuardedVector[Int]^{p} = new GuardedVector[Int](this, p)
  override def map[B](f: Int => B): IndexedSeq[B] = Vector.tabulate[B](length)(index => f(start + step * index))
  override def toList: List[Int] = List.tabulate[Int](length)(index => start + step * index)

  override def take(n: Int): Range =
    if n <= 0 || isEmpty then new Range(start, start, step, false)
    else if n >= length then this
    else new Range(start, start + step * (n - 1), step, true)
  override def drop(n: Int): Range =
    if n <= 0 || isEmpty then this
    else if n >= length then new Range(end, end, step, false)
    else new Range(start + step * n, end, step, isInclusive)
  override def slice(from: Int, until: Int): Range = take(until).drop(from)
  override def tail: Range = if isEmpty then panic("tail of empty range") else drop(1)
  override def init: Range = if isEmpty then panic("init of empty range") else take(length - 1)
  override def reverse: Range = if isEmpty then this else new Range(lastElement, start, -step, true)

  override def toString: String =
    val kind = if isEmpty then "empty " else if distanceTo(end) % step.toLong != 0L then "inexact " else ""
    val bounds = start.toString + (if isInclusive then " to " else " until ") + end
    kind + "Range " + bounds + (if step == 1 then "" else " by " + step)

  private def distanceTo(n: Int): Long = n.toLong - start.toLong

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
  def apply(start: Int, end: Int, step: Int = 1): Range = new Range(start, end, nonZeroStep(step), false)
  def inclusive(start: Int, end: Int, step: Int = 1): Range = new Range(start, end, nonZeroStep(step), true)

private[scala] def nonZeroStep(step: Int): Int = if step == 0 then panic("step cannot be 0") else step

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

/** A range of `Long`s or `Char`s. */
final class NumericRange[A] private[scala] (
    from: Long, bound: Long, stride: Long, val isInclusive: Boolean, decode: Long -> A) extends IndexedSeq[A]:
  def start: A = decode(from)
  def end: A = decode(bound)
  /** Panics on a step of 0. */
  def by(step: Long): NumericRange[A] =
    if step == 0L then panic("step cannot be 0") else new NumericRange[A](from, bound, step, isInclusive, decode)

  override def isEmpty: Boolean = if from == bound then !isInclusive else (from < bound) != (stride > 0L)
  def length: Int =
    if isEmpty then 0
    else if steps < 0L || steps >= 2147483647L then panic(toString + " has more than Int.MaxValue elements")
    else steps.toInt + 1
  def apply(index: Int): A =
    if index < 0 || index >= length then outOfBounds(index, length) else decode(from + stride * index.toLong)
  override def iterator: Iterator[A] =
    val last = from + stride * steps
    var value = from - stride
    var more = !isEmpty
    generate[A]: () =>
      Option.when[A](more):
        value += stride
        more = value != last
        decode(value)

  override def toString: String =
    val bounds = start.toString + (if isInclusive then " to " else " until ") + end
    (if isEmpty then "empty " else "") + "NumericRange " + bounds + (if stride == 1L then "" else " by " + stride)

  /** From the first element to the last. The distance, and so the quotient, is unsigned. */
  private def steps: Long =
    val distance = (if stride > 0L then bound - from else from - bound) - (if isInclusive then 0L else 1L)
    val estimate = ((distance >>> 1) / stride).abs << 1
    val rest = distance - estimate * stride.abs
    if rest + Long.MinValue >= stride.abs + Long.MinValue then estimate + 1L else estimate

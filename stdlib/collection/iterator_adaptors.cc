// The iterators behind `Iterator`'s methods. Each is small and final, so that a chain of them compiles to one loop.

private[scala] def exhausted(): Nothing = noSuchElement("next on empty iterator")

private[scala] final class CountingIterator(start: Int, step: Int) extends Iterator[Int]:
  private var value: Int = start
  def hasNext: Boolean = true
  def next(): Int =
    val result = value
    value = result + step
    result

private[scala] final class AscendingIterator(start: Int, end: Int) extends Iterator[Int]:
  private var value: Int = start
  def hasNext: Boolean = value < end
  def next(): Int =
    val result = value
    if result >= end then exhausted()
    value = result + 1
    result

private[scala] final class TabulatingIterator[A](total: Int, element: Int => A) extends Iterator[A]:
  this: TabulatingIterator[A]^ =>

  private var index: Int = 0
  override def knownSize: Int = if index < total then total - index else 0
  def hasNext: Boolean = index < total
  def next(): A =
    val at = index
    if at >= total then exhausted()
    index = at + 1
    element(at)

/** Over the places of an indexed sequence, from one on in steps of 1 or -1. Skipping reads none of them. */
private[scala] final class IndexedIterator[A](items: SeqOps[A, Any], first: Int, step: Int, total: Int)
    extends Iterator[A]:
  private var passed: Int = 0
  override def knownSize: Int = if passed < total then total - passed else 0
  def hasNext: Boolean = passed < total
  def next(): A =
    val at = passed
    if at >= total then exhausted()
    passed = at + 1
    items(first + step * at)
  private[scala] override def skip(n: Int): Unit = passed += n.min(knownSize)

private[scala] final class MappedIterator[A, B](source: Iterator[A]^, f: A => B) extends Iterator[B]:
  this: MappedIterator[A, B]^ =>

  override def knownSize: Int = source.knownSize
  def hasNext: Boolean = source.hasNext
  def next(): B = f(source.next())

private[scala] final class FilteredIterator[A](source: Iterator[A]^, p: A => Boolean) extends Iterator[A]:
  this: FilteredIterator[A]^ =>

  private var ahead: A = uninitialized
  private var ready: Boolean = false
  def hasNext: Boolean =
    while !ready && source.hasNext do
      val x = source.next()
      ahead = x
      ready = p(x)
    ready
  def next(): A =
    if !ready && !hasNext then exhausted()
    ready = false
    ahead

private[scala] final class FlatMappedIterator[A, B](source: Iterator[A]^, f: A => IterableOnce[B]^) extends Iterator[B]:
  this: FlatMappedIterator[A, B]^ =>

  // Left unset rather than empty, so that it only ever holds the class of iterator that `f` makes.
  private var inner: Iterator[B]^{f} = uninitialized
  private var started: Boolean = false
  private var ready: Boolean = false
  def hasNext: Boolean =
    if !ready && started then ready = inner.hasNext
    while !ready && source.hasNext do
      val part: IterableOnce[B]^{f} = f(source.next())
      inner = part.iterator
      started = true
      ready = inner.hasNext
    ready
  def next(): B =
    if !ready && !hasNext then exhausted()
    ready = false
    inner.next()

private[scala] final class TakingIterator[A](source: Iterator[A]^, limit: Int) extends Iterator[A]:
  this: TakingIterator[A]^ =>

  private var allowed: Int = limit
  def hasNext: Boolean = allowed > 0 && source.hasNext
  def next(): A =
    if allowed <= 0 then exhausted()
    allowed -= 1
    source.next()

private[scala] final class DroppingIterator[A](source: Iterator[A]^, skipped: Int) extends Iterator[A]:
  this: DroppingIterator[A]^ =>

  private var toSkip: Int = skipped.max(0)
  def hasNext: Boolean =
    catchUp()
    source.hasNext
  def next(): A =
    catchUp()
    source.next()
  // Dropping again and again would otherwise add a layer each time.
  override def drop(n: Int): Iterator[A]^{this} =
    if n > Int.MaxValue - toSkip then new DroppingIterator[A](this, n)
    else
      toSkip += n.max(0)
      this

  private def catchUp(): Unit =
    if toSkip > 0 then
      val n = toSkip
      toSkip = 0
      source.skip(n)

private[scala] final class TakingWhileIterator[A](source: Iterator[A]^, p: A => Boolean) extends Iterator[A]:
  this: TakingWhileIterator[A]^ =>

  private var ahead: A = uninitialized
  private var ready: Boolean = false
  private var stopped: Boolean = false
  def hasNext: Boolean =
    if !ready && !stopped && source.hasNext then
      val x = source.next()
      ahead = x
      ready = p(x)
      stopped = !ready
    ready
  def next(): A =
    if !ready && !hasNext then exhausted()
    ready = false
    ahead

private[scala] final class ZippedIterator[A, B](left: Iterator[A]^, right: Iterator[B]^) extends Iterator[(A, B)]:
  this: ZippedIterator[A, B]^ =>

  override def knownSize: Int = left.knownSize.min(right.knownSize)
  def hasNext: Boolean = left.hasNext && right.hasNext
  def next(): (A, B) = (left.next(), right.next())

private[scala] final class PeekingIterator[A](source: Iterator[A]^) extends BufferedIterator[A]:
  this: PeekingIterator[A]^ =>

  private var ahead: A = uninitialized
  private var ready: Boolean = false
  def hasNext: Boolean = ready || source.hasNext
  def head: A =
    if !ready then
      ahead = source.next()
      ready = true
    ahead
  def next(): A =
    val result = head
    ready = false
    result

/** Calls `produce` for each element, and never again once it has given `None`. */
private[scala] def iteratorOfOptions[A](produce: () => Option[A]): Iterator[A]^{produce} =
  new GeneratingIterator[A](produce)

private[scala] final class GeneratingIterator[A](produce: () => Option[A]) extends Iterator[A]:
  this: GeneratingIterator[A]^ =>

  private var ahead: Option[A] = None
  private var stopped: Boolean = false
  def hasNext: Boolean =
    if ahead.isEmpty && !stopped then
      ahead = produce()
      stopped = ahead.isEmpty
    !stopped
  def next(): A =
    if !hasNext then exhausted()
    val result = ahead.get
    ahead = None
    result

private[scala] def checkWindows(size: Int, step: Int): Unit =
  if size <= 0 || step <= 0 then illegalArgument("size=" + size + " and step=" + step + ", but both must be positive")

/** A window is given only if it holds an element that the one before it did not. */
private[scala] def windows[A](source: Iterator[A]^, size: Int, step: Int): Iterator[Seq[A]]^{source} =
  checkWindows(size, step)
  val window = new mutable.Queue[A](0)
  var gap = 0
  iteratorOfOptions[Seq[A]]: () =>
    val rest = source.drop(gap)
    if !rest.hasNext then None
    else
      while window.length < size && rest.hasNext do window.addOne(rest.next())
      val result = new ArraySeq[A](window.toArray[A])
      window.dropInPlace(step)
      gap = step - size
      new Some[Seq[A]](result)

/** One of two iterators that share `source`. What it takes from there, it leaves in the other's backlog. */
private[scala] def twin[A](
    source: Iterator[A]^, backlog: mutable.Queue[A], other: mutable.Queue[A]): Iterator[A]^{source} =
  iteratorOfOptions[A]: () =>
    if backlog.nonEmpty then new Some[A](backlog.dequeue())
    else
      val taken = source.nextOption()
      other.addAll(taken)
      taken

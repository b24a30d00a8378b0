// What a `LazyList` is made of.

private[scala] sealed abstract class LazyCell[+A]:
  this: LazyCell[A]^ =>

  def isEmpty: Boolean
  def head: A
  def tail: LazyList[A]^{this}

private[scala] final class LazyCons[+A](first: A, rest: LazyList[A]^) extends LazyCell[A]:
  this: LazyCons[A]^ =>

  def isEmpty: Boolean = false
  def head: A = first
  def tail: LazyList[A]^{this} = rest

private[scala] object LazyEnd extends LazyCell[Nothing]:
  def isEmpty: Boolean = true
  def head: Nothing = noSuchElement("head of empty lazy list")
  def tail: LazyList[Nothing] = unsupportedOperation("tail of empty lazy list")

/** A pure copy of the cells that have been computed. `toString` may follow this, but not the list, which may
  * capture. */
private[scala] final class KnownCells:
  private var computed: Boolean = false
  private var ended: Boolean = false
  private var element: Any = ()
  private var rest: KnownCells = uninitialized
  /** Stands for the last call of `toString` that came this way. */
  private var lastRound: AnyRef = ""

  def recordEnd(): Unit = ended = true
  def record(head: Any, tail: KnownCells): Unit =
    element = head
    rest = tail
    computed = true

  override def toString: String =
    val text = new StringBuilder(32).appendString("LazyList(")
    val thisRound = new KnownCells
    var separator = ""
    var cells: KnownCells = this
    // A list may lead back to itself, as `lazy val ones = 1 #:: ones` does. Its cells then share their `rest`.
    while cells.computed && cells.rest.lastRound.ne(thisRound) do
      text.appendString(separator + cells.element)
      separator = ", "
      cells = cells.rest
      cells.lastRound = thisRound
    if !cells.ended then text.appendString(separator + (if cells.computed then "<cycle>" else "<not computed>"))
    text.appendString(")").toString

/** Cells are computed in order, so one iterator serves them all. */
private[scala] def remember[A](source: Iterator[A]^): LazyList[A]^{source} =
  new LazyList[A](() => if source.hasNext then new LazyCons[A](source.next(), remember[A](source)) else LazyEnd)

private[scala] def joinLazily[A](prefix: LazyList[A]^, suffix: () => LazyList[A]^): LazyList[A]^{prefix, suffix} =
  new LazyList[A](() =>
    if prefix.isEmpty then suffix().cell else new LazyCons[A](prefix.head, joinLazily[A](prefix.tail, suffix)))

private[scala] final class LazyListIterator[+A](list: LazyList[A]^) extends Iterator[A]:
  this: LazyListIterator[A]^ =>

  private var remaining: LazyList[A]^{list} = list
  def hasNext: Boolean = !remaining.isEmpty
  def next(): A =
    if remaining.isEmpty then exhausted()
    val result = remaining.head
    remaining = remaining.tail
    result

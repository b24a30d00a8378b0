// The immutable set that keeps the order of insertion at any size.

/** An immutable set in the order of insertion. Its operations take logarithmic time. */
final class ListSet[A] private[scala] (members: ListMap[A, Unit]) extends Set[A] with SetOps[A, ListSet[A]]:
  override protected[this] def fromSpecific(items: IterableOnce[A]^): ListSet[A] = ListSet.from[A](items)
  override protected def className: String = "ListSet"
  override def knownSize: Int = members.size
  def iterator: Iterator[A] = members.keysIterator
  def contains(elem: A): Boolean = members.contains(elem)
  def incl(elem: A): ListSet[A] = if contains(elem) then this else new ListSet[A](members.updated[Unit](elem, ()))
  def excl(elem: A): ListSet[A] = new ListSet[A](members.removed(elem))
  override def +(elem: A): ListSet[A] = incl(elem)
  override def -(elem: A): ListSet[A] = excl(elem)
  override def map[B](f: A => B): ListSet[B] = ListSet.from[B](iterator.map[B](f))

  private[scala] override def emptyLike[B]: Set[B] = ListSet.empty[B]
  private[scala] override def including(items: IterableOnce[A]^): ListSet[A] =
    items.iterator.foldLeft[ListSet[A]](this)((set, x) => set.incl(x))
  private[scala] override def excluding(items: IterableOnce[A]^): ListSet[A] =
    items.iterator.foldLeft[ListSet[A]](this)((set, x) => set.excl(x))

object ListSet:
  def empty[A]: ListSet[A] = new ListSet[A](ListMap.empty[A, Unit])
  def apply[A](elems: A*): ListSet[A] = from[A](elems)
  def from[A](items: IterableOnce[A]^): ListSet[A] = empty[A].including(items)

// The mutable sets.
package mutable

/** The operations that change a set `C`. */
trait MutableSetOps[A, +C] extends SetOps[A, C] with Growable[A, C]:
  protected[this] def fromSpecific(items: IterableOnce[A]^): C
  /** Whether the element is new. */
  def add(elem: A): Boolean
  /** Whether the element was there. */
  def remove(elem: A): Boolean

  /** `set(elem) = true` adds, and `false` removes. */
  def update(elem: A, included: Boolean): Unit =
    if included then add(elem) else remove(elem)
    ()
  def addOne(elem: A): C =
    add(elem)
    itself
  def subtractOne(elem: A): C =
    remove(elem)
    itself
  def -=(elem: A): C = subtractOne(elem)
  def subtractAll(items: IterableOnce[A]^): C =
    List.from[A](items).foreach[Boolean](x => remove(x))
    itself
  def --=(items: IterableOnce[A]^): C = subtractAll(items)
  def filterInPlace(p: A => Boolean): C = subtractAll(iterator.filterNot(p))
  def retain(p: A => Boolean): Unit = filterInPlace(p)
  def clone(): C = fromSpecific(this)

  private[scala] def including(items: IterableOnce[A]^): C = fromSpecific(iterator.concat[A](items))
  private[scala] def excluding(items: IterableOnce[A]^): C = diff(HashSet.from[A](items))

/** Any mutable set. `toSet` makes an immutable copy. */
abstract class Set[A] extends AnySet[A] with MutableSetOps[A, Set[A]]:
  override protected[this] def fromSpecific(items: IterableOnce[A]^): Set[A] = emptyLike[A].addAll(items)
  private[scala] def itself: Set[A] = this
  private[scala] def emptyLike[B]: Set[B] = new HashSet[B](0)
  override def map[B](f: A => B): Set[B] = emptyLike[B].addAll(iterator.map[B](f))
  override def flatMap[B](f: A => IterableOnce[B]^): Set[B] = emptyLike[B].addAll(iterator.flatMap[B](f))
  override def collect[B](pf: PartialFunction[A, B]^): Set[B] = emptyLike[B].addAll(iterator.collect[B](pf))
  override def flatten[B](using elements: Elements[A, B]): Set[B] = flatMap[B](x => elements.of(x))
  override def zip[B](that: IterableOnce[B]^): Set[(A, B)] = emptyLike[(A, B)].addAll(iterator.zip[B](that))
  override def zipWithIndex: Set[(A, Int)] = zip[Int](Iterator.from(0))

/** Makes `HashSet`s. */
object Set:
  def empty[A]: Set[A] = HashSet.empty[A]
  def apply[A](elems: A*): Set[A] = HashSet.apply[A](elems*)
  def from[A](items: IterableOnce[A]^): Set[A] = HashSet.from[A](items)
  def tabulate[A](n: Int)(f: Int => A): Set[A] = from[A](Iterator.tabulate[A](n)(f))
  def fill[A](n: Int)(elem: => A): Set[A] = tabulate[A](n)(i => elem)
  def range(start: Int, end: Int, step: Int = 1): Set[Int] = from[Int](Range(start, end, step))
  def iterate[A](start: A, length: Int)(f: A => A): Set[A] = from[A](Iterator.iterate[A](start)(f).take(length))
  def unfold[A, S](initial: S)(step: S => Option[(A, S)]): Set[A] = from[A](Iterator.unfold[A, S](initial)(step))
  def concat[A](parts: Iterable[A]*): Set[A] = from[A](parts.iterator.flatMap[A](part => part))
  def newBuilder[A]: Builder[A, Set[A]] = builderOf[A, Set[A]](items => from[A](items))

/** A set on a hash table. Finding, adding and removing take amortised constant time. */
sealed abstract class HashedSet[A](expectedSize: Int) extends Set[A]:
  private[scala] val table: HashTable[A, Boolean] = new HashTable[A, Boolean](expectedSize)

  final override def knownSize: Int = table.size
  final override def size: Int = table.size
  final override def isEmpty: Boolean = table.size == 0
  final def contains(elem: A): Boolean = table.find(elem) >= 0
  final def add(elem: A): Boolean = table.put(elem, true)
  final def remove(elem: A): Boolean = table.remove(elem)
  final def clear(): Unit = table.clear()

/** In no particular order. */
final class HashSet[A](expectedSize: Int = 0) extends HashedSet[A](expectedSize) with MutableSetOps[A, HashSet[A]]:
  override protected[this] def fromSpecific(items: IterableOnce[A]^): HashSet[A] = HashSet.empty[A].addAll(items)
  override protected def className: String = "HashSet"
  private[scala] override def itself: HashSet[A] = this
  def iterator: Iterator[A] = table.inHashOrder[A]((elem, present) => elem)
  override def headOption: Option[A] = table.firstInHashOrder[A]((elem, present) => elem)
  override def map[B](f: A => B): HashSet[B] = HashSet.empty[B].addAll(iterator.map[B](f))
  override def flatMap[B](f: A => IterableOnce[B]^): HashSet[B] = HashSet.empty[B].addAll(iterator.flatMap[B](f))
  override def collect[B](pf: PartialFunction[A, B]^): HashSet[B] = HashSet.empty[B].addAll(iterator.collect[B](pf))

object HashSet:
  def empty[A]: HashSet[A] = new HashSet[A](0)
  def apply[A](elems: A*): HashSet[A] = new HashSet[A](elems.length).addAll(elems)
  def from[A](items: IterableOnce[A]^): HashSet[A] = new HashSet[A](items.knownSize).addAll(items)
  def tabulate[A](n: Int)(f: Int => A): HashSet[A] = from[A](Iterator.tabulate[A](n)(f))
  def fill[A](n: Int)(elem: => A): HashSet[A] = tabulate[A](n)(i => elem)
  def range(start: Int, end: Int, step: Int = 1): HashSet[Int] = from[Int](Range(start, end, step))
  def iterate[A](start: A, length: Int)(f: A => A): HashSet[A] = from[A](Iterator.iterate[A](start)(f).take(length))
  def unfold[A, S](initial: S)(step: S => Option[(A, S)]): HashSet[A] = from[A](Iterator.unfold[A, S](initial)(step))
  def concat[A](parts: Iterable[A]*): HashSet[A] = from[A](parts.iterator.flatMap[A](part => part))
  def newBuilder[A]: Builder[A, HashSet[A]] = builderOf[A, HashSet[A]](items => from[A](items))

/** In the order of insertion. */
final class LinkedHashSet[A](expectedSize: Int = 0)
    extends HashedSet[A](expectedSize) with MutableSetOps[A, LinkedHashSet[A]]:
  override protected[this] def fromSpecific(items: IterableOnce[A]^): LinkedHashSet[A] = LinkedHashSet.from[A](items)
  override protected def className: String = "LinkedHashSet"
  private[scala] override def itself: LinkedHashSet[A] = this
  private[scala] override def emptyLike[B]: Set[B] = LinkedHashSet.empty[B]
  def iterator: Iterator[A] = table.inInsertionOrder[A]((elem, present) => elem)
  override def headOption: Option[A] = table.eldest[A]((elem, present) => elem)
  override def lastOption: Option[A] = table.newest[A]((elem, present) => elem)
  override def map[B](f: A => B): LinkedHashSet[B] = LinkedHashSet.empty[B].addAll(iterator.map[B](f))
  override def flatMap[B](f: A => IterableOnce[B]^): LinkedHashSet[B] =
    LinkedHashSet.empty[B].addAll(iterator.flatMap[B](f))
  override def collect[B](pf: PartialFunction[A, B]^): LinkedHashSet[B] =
    LinkedHashSet.empty[B].addAll(iterator.collect[B](pf))

object LinkedHashSet:
  def empty[A]: LinkedHashSet[A] = new LinkedHashSet[A](0)
  def apply[A](elems: A*): LinkedHashSet[A] = from[A](elems)
  def from[A](items: IterableOnce[A]^): LinkedHashSet[A] = empty[A].addAll(items)
  def tabulate[A](n: Int)(f: Int => A): LinkedHashSet[A] = from[A](Iterator.tabulate[A](n)(f))
  def newBuilder[A]: Builder[A, LinkedHashSet[A]] = builderOf[A, LinkedHashSet[A]](items => from[A](items))

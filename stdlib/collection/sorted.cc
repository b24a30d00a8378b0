// The immutable map and set that keep their keys in order, and what they share with the mutable ones.

/** The operations of a sorted collection `C` whose elements `A` have keys `K`. All but `filter` take
  * logarithmic time. A range is a copy, also of a mutable collection. The ordering must be pure. */
trait SortedOps[K, +V, +A, +C] extends IterableOps[A, C]:
  def ordering: Ordering[K]
  private[scala] def tree: SearchTree[K, V]
  /** As `treeBeside`. A mutable collection answers this and `knownSize` without `tree`, which is a snapshot. */
  private[scala] def beside[R](side: Int, isBelow: K => Boolean, f: (K, V) => R): Option[R] =
    treeBeside[K, V, R](tree, side, isBelow, f)
  protected[this] def element(key: K, value: V): A
  protected[this] def fromTree(tree: SearchTree[K, V]): C

  def iterator: Iterator[A] = elementsOf(tree)
  override def knownSize: Int = tree.size
  override def isEmpty: Boolean = knownSize == 0
  override def headOption: Option[A] = elementBeside(1, key => false)
  override def lastOption: Option[A] = elementBeside(0, key => true)
  override def slice(from: Int, until: Int): C = fromTree(treeSlice[K, V](tree, from, until))
  override def filter(p: A => Boolean): C = fromTree(treeFilter[K, V](tree, (key, value) => p(element(key, value))))

  /** Panics if it is empty, as does `lastKey`. */
  def firstKey: K =
    beside[K](1, key => false, (key, value) => key).getOrElse[K](noSuchElement("firstKey of empty collection"))
  def lastKey: K =
    beside[K](0, key => true, (key, value) => key).getOrElse[K](noSuchElement("lastKey of empty collection"))
  /** The first element whose key is not below `key`. */
  def minAfter(key: K): Option[A] = elementBeside(1, other => ordering.lt(other, key))
  /** The last element whose key is below `key`. */
  def maxBefore(key: K): Option[A] = elementBeside(0, other => ordering.lt(other, key))
  def range(from: K, until: K): C = slice(countBelow(from), countBelow(until))
  def rangeFrom(from: K): C = drop(countBelow(from))
  def rangeUntil(until: K): C = take(countBelow(until))
  def rangeTo(to: K): C = take(treeRank[K, V](tree, key => ordering.lteq(key, to)))
  def iteratorFrom(from: K): Iterator[A] = elementsOf(treeSlice[K, V](tree, countBelow(from), tree.size))
  def keysIteratorFrom(from: K): Iterator[K] =
    new TreeIterator[K, V](treeSlice[K, V](tree, countBelow(from), tree.size)).map[K](fork => fork.key)

  private def countBelow(bound: K): Int = treeRank[K, V](tree, key => ordering.lt(key, bound))
  private def elementBeside(side: Int, isBelow: K => Boolean): Option[A] =
    beside[A](side, isBelow, (key, value) => element(key, value))
  private def elementsOf(part: SearchTree[K, V]): Iterator[A] =
    new TreeIterator[K, V](part).map[A](fork => element(fork.key, fork.value))

type SortedMap[K, V] = TreeMap[K, V]

/** An immutable map in the order of its keys. */
final class TreeMap[K, +V] private[scala] (root: SearchTree[K, V], val ordering: Ordering[K])
    extends Map[K, V] with SortedOps[K, V, (K, V), TreeMap[K, V]]:
  override protected[this] def fromSpecific(items: IterableOnce[(K, V)]^): TreeMap[K, V] =
    TreeMap.from[K, V](items)(using ordering)
  override protected def className: String = "TreeMap"
  private[scala] def tree: SearchTree[K, V] = root
  protected[this] def element(key: K, value: V): (K, V) = (key, value)
  protected[this] def fromTree(tree: SearchTree[K, V]): TreeMap[K, V] = new TreeMap[K, V](tree, ordering)

  def get(key: K): Option[V] = treeGet[K, V](root, key, ordering)
  override def keySet: TreeSet[K] = new TreeSet[K](root, ordering)
  def updated[W >: V](key: K, value: W): TreeMap[K, W] =
    new TreeMap[K, W](treePut[K, W](root, key, value, ordering), ordering)
  def removed(key: K): TreeMap[K, V] = fromTree(treeRemove[K, V](root, key, ordering))
  override def +[W >: V](entry: (K, W)): TreeMap[K, W] = updated[W](entry._1, entry._2)
  override def -(key: K): TreeMap[K, V] = removed(key)
  override def ++[W >: V](entries: IterableOnce[(K, W)]^): TreeMap[K, W] =
    entries.iterator.foldLeft[TreeMap[K, W]](this)((map, entry) => map.updated[W](entry._1, entry._2))
  override def --(keys: IterableOnce[K]^): TreeMap[K, V] =
    keys.iterator.foldLeft[TreeMap[K, V]](this)((map, key) => map.removed(key))
  override def updatedWith[W >: V](key: K)(f: Option[V] => Option[W]): TreeMap[K, W] =
    f(get(key)).fold[TreeMap[K, W]](removed(key))(value => updated[W](key, value))
  def map[K2, V2](f: ((K, V)) => (K2, V2))(using ord: Ordering[K2]): TreeMap[K2, V2] =
    TreeMap.from[K2, V2](iterator.map[(K2, V2)](f))(using ord)
  override def concat[W >: V](entries: IterableOnce[(K, W)]^): TreeMap[K, W] = this.++[W](entries)
  override def removedAll(keys: IterableOnce[K]^): TreeMap[K, V] = this -- keys
  def valuesIteratorFrom(from: K): Iterator[V] = rangeFrom(from).valuesIterator
  def unsorted: Map[K, V] = this
  override def transform[W](f: (K, V) => W): TreeMap[K, W] =
    new TreeMap[K, W](treeTransform[K, V, W](root, f), ordering)

/** The methods of the objects `TreeMap` and `SortedMap`. */
sealed abstract class TreeMapFactory:
  def empty[K, V](using ord: Ordering[K]): TreeMap[K, V] = new TreeMap[K, V](TreeTip, ord)
  def apply[K, V](entries: (K, V)*)(using ord: Ordering[K]): TreeMap[K, V] = from[K, V](entries)(using ord)
  def from[K, V](entries: IterableOnce[(K, V)]^)(using ord: Ordering[K]): TreeMap[K, V] =
    entries.iterator.foldLeft[TreeMap[K, V]](empty[K, V](using ord))((map, entry) => map.updated[V](entry._1, entry._2))
  def newBuilder[K, V](using ord: Ordering[K]): mutable.Builder[(K, V), TreeMap[K, V]] =
    mutable.builderOf[(K, V), TreeMap[K, V]](entries => from[K, V](entries)(using ord))

object TreeMap extends TreeMapFactory
object SortedMap extends TreeMapFactory

type SortedSet[A] = TreeSet[A]

/** An immutable set in the order of its elements. */
sealed class TreeSet[A] private[scala] (root: SearchTree[A, Any], val ordering: Ordering[A])
    extends Set[A] with SetOps[A, TreeSet[A]] with SortedOps[A, Any, A, TreeSet[A]]:
  override protected[this] def fromSpecific(items: IterableOnce[A]^): TreeSet[A] = fromTree(TreeTip).including(items)
  override protected def className: String = "TreeSet"
  private[scala] def tree: SearchTree[A, Any] = root
  protected[this] def element(key: A, value: Any): A = key
  protected[this] def fromTree(tree: SearchTree[A, Any]): TreeSet[A] = new TreeSet[A](tree, ordering)

  def contains(elem: A): Boolean = treeGet[A, Any](root, elem, ordering).isDefined
  def incl(elem: A): TreeSet[A] = fromTree(treePut[A, Any](root, elem, (), ordering))
  def excl(elem: A): TreeSet[A] = fromTree(treeRemove[A, Any](root, elem, ordering))
  override def +(elem: A): TreeSet[A] = incl(elem)
  override def -(elem: A): TreeSet[A] = excl(elem)
  override def diff(that: AnySet[A]): TreeSet[A] = if isSmaller(that) then excluding(that) else filterNot(x => that(x))
  override def minOption[B >: A](using ord: Ordering[B]^): Option[A] =
    if ord.eq(ordering) then headOption else iterator.minOption[B](using ord)
  override def maxOption[B >: A](using ord: Ordering[B]^): Option[A] =
    if ord.eq(ordering) then lastOption else iterator.maxOption[B](using ord)
  def map[B](f: A => B)(using ord: Ordering[B]): TreeSet[B] = TreeSet.from[B](iterator.map[B](f))(using ord)
  /** A `TreeSet` if the results have an ordering, as for `collect`. */
  def flatMap[B](f: A => IterableOnce[B]^)(using ord: Ordering[B] = noOrdering[B]): Set[B] =
    sortedIfPossible[B](iterator.flatMap[B](f), ord)
  def collect[B](pf: PartialFunction[A, B]^)(using ord: Ordering[B] = noOrdering[B]): Set[B] =
    sortedIfPossible[B](iterator.collect[B](pf), ord)
  def unsorted: Set[A] = this

  private[scala] override def including(items: IterableOnce[A]^): TreeSet[A] =
    items.iterator.foldLeft[TreeSet[A]](this)((set, x) => set.incl(x))
  private[scala] override def excluding(items: IterableOnce[A]^): TreeSet[A] =
    items.iterator.foldLeft[TreeSet[A]](this)((set, x) => set.excl(x))

/** The methods of the objects `TreeSet` and `SortedSet`. */
sealed abstract class TreeSetFactory:
  def empty[A](using ord: Ordering[A]): TreeSet[A] = new TreeSet[A](TreeTip, ord)
  def apply[A](elems: A*)(using ord: Ordering[A]): TreeSet[A] = from[A](elems)(using ord)
  def from[A](items: IterableOnce[A]^)(using ord: Ordering[A]): TreeSet[A] = empty[A](using ord).including(items)
  def newBuilder[A](using ord: Ordering[A]): mutable.Builder[A, TreeSet[A]] =
    mutable.builderOf[A, TreeSet[A]](items => from[A](items)(using ord))

object TreeSet extends TreeSetFactory
object SortedSet extends TreeSetFactory

private[scala] final class NoOrdering[A] extends Ordering[A]:
  def compare(x: A, y: A): Int = 0

private[scala] def noOrdering[A]: Ordering[A] = new NoOrdering[A]

private[scala] def sortedIfPossible[A](items: IterableOnce[A]^, ord: Ordering[A]): Set[A] = ord match
  case _: NoOrdering[A] => Set.from[A](items)
  case _ => TreeSet.from[A](items)(using ord)

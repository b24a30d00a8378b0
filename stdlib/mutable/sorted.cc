// The mutable map and set that keep their keys in order.
package mutable

type SortedMap[K, V] = TreeMap[K, V]

/** A mutable map in the order of its keys. */
final class TreeMap[K, V] private[scala] (initial: SearchTree[K, V], val ordering: Ordering[K])
    extends Map[K, V] with MapOps[K, V, TreeMap[K, V]] with SortedOps[K, V, (K, V), TreeMap[K, V]]:
  private var root: SearchTree[K, V] = initial

  override protected[this] def fromSpecific(items: IterableOnce[(K, V)]^): TreeMap[K, V] =
    fromTree(TreeTip).addAll(items)
  override protected def className: String = "TreeMap"
  private[scala] override def itself: TreeMap[K, V] = this
  private[scala] def tree: SearchTree[K, V] = root
  protected[this] def element(key: K, value: V): (K, V) = (key, value)
  protected[this] def fromTree(tree: SearchTree[K, V]): TreeMap[K, V] = new TreeMap[K, V](tree, ordering)

  def get(key: K): Option[V] = treeGet[K, V](root, key, ordering)
  /** The keys that it has now. */
  override def keySet: scala.TreeSet[K] = new scala.TreeSet[K](root, ordering)
  def update(key: K, value: V): Unit = root = treePut[K, V](root, key, value, ordering)
  def remove(key: K): Option[V] =
    val previous = get(key)
    if previous.isDefined then root = treeRemove[K, V](root, key, ordering)
    previous
  def clear(): Unit = root = TreeTip
  def map[K2, V2](f: ((K, V)) => (K2, V2))(using ord: Ordering[K2]): TreeMap[K2, V2] =
    TreeMap.from[K2, V2](iterator.map[(K2, V2)](f))(using ord)

/** The methods of the objects `mutable.TreeMap` and `mutable.SortedMap`. */
sealed abstract class TreeMapFactory:
  def empty[K, V](using ord: Ordering[K]): TreeMap[K, V] = new TreeMap[K, V](TreeTip, ord)
  def apply[K, V](entries: (K, V)*)(using ord: Ordering[K]): TreeMap[K, V] = from[K, V](entries)(using ord)
  def from[K, V](entries: IterableOnce[(K, V)]^)(using ord: Ordering[K]): TreeMap[K, V] =
    empty[K, V](using ord).addAll(entries)
  def newBuilder[K, V](using ord: Ordering[K]): Builder[(K, V), TreeMap[K, V]] =
    builderOf[(K, V), TreeMap[K, V]](entries => from[K, V](entries)(using ord))

object TreeMap extends TreeMapFactory
object SortedMap extends TreeMapFactory

type SortedSet[A] = TreeSet[A]

/** A mutable set in the order of its elements. */
final class TreeSet[A] private[scala] (initial: SearchTree[A, Any], val ordering: Ordering[A])
    extends Set[A] with MutableSetOps[A, TreeSet[A]] with SortedOps[A, Any, A, TreeSet[A]]:
  private var root: SearchTree[A, Any] = initial

  override protected[this] def fromSpecific(items: IterableOnce[A]^): TreeSet[A] = fromTree(TreeTip).addAll(items)
  override protected def className: String = "TreeSet"
  private[scala] override def itself: TreeSet[A] = this
  private[scala] def tree: SearchTree[A, Any] = root
  protected[this] def element(key: A, value: Any): A = key
  protected[this] def fromTree(tree: SearchTree[A, Any]): TreeSet[A] = new TreeSet[A](tree, ordering)

  def contains(elem: A): Boolean = treeGet[A, Any](root, elem, ordering).isDefined
  def add(elem: A): Boolean = replaceRoot(treePut[A, Any](root, elem, (), ordering))
  def remove(elem: A): Boolean = replaceRoot(treeRemove[A, Any](root, elem, ordering))
  override def minOption[B >: A](using ord: Ordering[B]^): Option[A] =
    if ord.eq(ordering) then headOption else iterator.minOption[B](using ord)
  override def maxOption[B >: A](using ord: Ordering[B]^): Option[A] =
    if ord.eq(ordering) then lastOption else iterator.maxOption[B](using ord)
  def clear(): Unit = root = TreeTip
  def map[B](f: A => B)(using ord: Ordering[B]): TreeSet[B] = TreeSet.from[B](iterator.map[B](f))(using ord)

  /** Whether the size changed. */
  private def replaceRoot(changed: SearchTree[A, Any]): Boolean =
    val before = root.size
    root = changed
    changed.size != before

/** The methods of the objects `mutable.TreeSet` and `mutable.SortedSet`. */
sealed abstract class TreeSetFactory:
  def empty[A](using ord: Ordering[A]): TreeSet[A] = new TreeSet[A](TreeTip, ord)
  def apply[A](elems: A*)(using ord: Ordering[A]): TreeSet[A] = from[A](elems)(using ord)
  def from[A](items: IterableOnce[A]^)(using ord: Ordering[A]): TreeSet[A] = empty[A](using ord).addAll(items)
  def newBuilder[A](using ord: Ordering[A]): Builder[A, TreeSet[A]] =
    builderOf[A, TreeSet[A]](items => from[A](items)(using ord))

object TreeSet extends TreeSetFactory
object SortedSet extends TreeSetFactory

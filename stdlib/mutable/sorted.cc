// The mutable map and set that keep their keys in order.
package mutable

type SortedMap[K, V] = TreeMap[K, V]

/** A mutable map in the order of its keys. */
final class TreeMap[K, V] private[scala] (initial: SearchTree[K, V], val ordering: Ordering[K])
    extends Map[K, V] with MapOps[K, V, TreeMap[K, V]] with SortedOps[K, V, (K, V), TreeMap[K, V]]:
  private val store: SortedStore[K, V] = new SortedStore[K, V](ordering, initial)

  override protected[this] def fromSpecific(items: IterableOnce[(K, V)]^): TreeMap[K, V] =
    fromTree(TreeTip).addAll(items)
  override protected def className: String = "TreeMap"
  private[scala] override def itself: TreeMap[K, V] = this
  private[scala] def tree: SearchTree[K, V] = store.snapshot()
  private[scala] override def beside[R](side: Int, isBelow: K => Boolean, f: (K, V) => R): Option[R] =
    store.beside[R](side, isBelow, f)
  override def knownSize: Int = store.size
  protected[this] def element(key: K, value: V): (K, V) = (key, value)
  protected[this] def fromTree(tree: SearchTree[K, V]): TreeMap[K, V] = new TreeMap[K, V](tree, ordering)

  def get(key: K): Option[V] = store.get(key)
  /** The keys that it has now. */
  override def keySet: scala.TreeSet[K] = new scala.TreeSet[K](tree, ordering)
  def update(key: K, value: V): Unit = store.put(key, value)
  def remove(key: K): Option[V] = store.extract(key)
  def clear(): Unit = store.clear()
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
  private val store: SortedStore[A, Any] = new SortedStore[A, Any](ordering, initial)

  override protected[this] def fromSpecific(items: IterableOnce[A]^): TreeSet[A] = fromTree(TreeTip).addAll(items)
  override protected def className: String = "TreeSet"
  private[scala] override def itself: TreeSet[A] = this
  private[scala] def tree: SearchTree[A, Any] = store.snapshot()
  private[scala] override def beside[R](side: Int, isBelow: A => Boolean, f: (A, Any) => R): Option[R] =
    store.beside[R](side, isBelow, f)
  override def knownSize: Int = store.size
  protected[this] def element(key: A, value: Any): A = key
  protected[this] def fromTree(tree: SearchTree[A, Any]): TreeSet[A] = new TreeSet[A](tree, ordering)

  def contains(elem: A): Boolean = store.get(elem).isDefined
  def add(elem: A): Boolean =
    val before = store.size
    store.put(elem, ())
    store.size != before
  def remove(elem: A): Boolean = store.extract(elem).isDefined
  override def minOption[B >: A](using ord: Ordering[B]^): Option[A] =
    if ord.eq(ordering) then headOption else iterator.minOption[B](using ord)
  override def maxOption[B >: A](using ord: Ordering[B]^): Option[A] =
    if ord.eq(ordering) then lastOption else iterator.maxOption[B](using ord)
  def clear(): Unit = store.clear()
  def map[B](f: A => B)(using ord: Ordering[B]): TreeSet[B] = TreeSet.from[B](iterator.map[B](f))(using ord)

/** The methods of the objects `mutable.TreeSet` and `mutable.SortedSet`. */
sealed abstract class TreeSetFactory:
  def empty[A](using ord: Ordering[A]): TreeSet[A] = new TreeSet[A](TreeTip, ord)
  def apply[A](elems: A*)(using ord: Ordering[A]): TreeSet[A] = from[A](elems)(using ord)
  def from[A](items: IterableOnce[A]^)(using ord: Ordering[A]): TreeSet[A] = empty[A](using ord).addAll(items)
  def newBuilder[A](using ord: Ordering[A]): Builder[A, TreeSet[A]] =
    builderOf[A, TreeSet[A]](items => from[A](items)(using ord))

object TreeSet extends TreeSetFactory
object SortedSet extends TreeSetFactory

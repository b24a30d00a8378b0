// The immutable map that keeps the order of insertion at any size.

/** An immutable map in the order of insertion. Its operations take logarithmic time. */
final class ListMap[K, +V] private[scala] (stamps: HashMap[K, Long], ordered: TreeMap[Long, (K, V)])
    extends Map[K, V] with IterableOps[(K, V), ListMap[K, V]]:
  override protected[this] def fromSpecific(items: IterableOnce[(K, V)]^): ListMap[K, V] = ListMap.from[K, V](items)
  override protected def className: String = "ListMap"
  override def knownSize: Int = stamps.size
  def iterator: Iterator[(K, V)] = ordered.valuesIterator
  override def lastOption: Option[(K, V)] = ordered.lastOption.map[(K, V)](entry => entry._2)
  override def keys: Iterable[K] = new Projection[K]("Set", this, () => keysIterator)
  def get(key: K): Option[V] = stamps.get(key).map[V](stamp => ordered(stamp)._2)
  def updated[W >: V](key: K, value: W): ListMap[K, W] =
    val stamp = stamps.getOrElse[Long](key, if ordered.isEmpty then 0L else ordered.lastKey + 1L)
    new ListMap[K, W](stamps.updated[Long](key, stamp), ordered.updated[(K, W)](stamp, (key, value)))
  def removed(key: K): ListMap[K, V] =
    stamps.get(key).fold[ListMap[K, V]](this)(stamp => new ListMap[K, V](stamps.removed(key), ordered.removed(stamp)))
  override def +[W >: V](entry: (K, W)): ListMap[K, W] = updated[W](entry._1, entry._2)
  override def -(key: K): ListMap[K, V] = removed(key)
  override def ++[W >: V](entries: IterableOnce[(K, W)]^): ListMap[K, W] =
    entries.iterator.foldLeft[ListMap[K, W]](this)((map, entry) => map.updated[W](entry._1, entry._2))
  override def --(keys: IterableOnce[K]^): ListMap[K, V] =
    keys.iterator.foldLeft[ListMap[K, V]](this)((map, key) => map.removed(key))
  private[scala] override def emptyLike[K2, V2]: Map[K2, V2] = ListMap.empty[K2, V2]
  override def map[K2, V2](f: ((K, V)) => (K2, V2)): ListMap[K2, V2] = ListMap.from[K2, V2](iterator.map[(K2, V2)](f))
  override def flatMap[K2, V2](f: ((K, V)) => IterableOnce[(K2, V2)]^): ListMap[K2, V2] =
    ListMap.from[K2, V2](iterator.flatMap[(K2, V2)](f))
  override def collect[K2, V2](pf: PartialFunction[(K, V), (K2, V2)]^): ListMap[K2, V2] =
    ListMap.from[K2, V2](iterator.collect[(K2, V2)](pf))
  override def concat[W >: V](entries: IterableOnce[(K, W)]^): ListMap[K, W] = this.++[W](entries)
  override def removedAll(keys: IterableOnce[K]^): ListMap[K, V] = this -- keys
  override def updatedWith[W >: V](key: K)(f: Option[V] => Option[W]): ListMap[K, W] =
    f(get(key)).fold[ListMap[K, W]](removed(key))(value => updated[W](key, value))
  override def transform[W](f: (K, V) => W): ListMap[K, W] = map[K, W](entry => (entry._1, f(entry._1, entry._2)))

object ListMap:
  def empty[K, V]: ListMap[K, V] = new ListMap[K, V](HashMap.empty[K, Long], TreeMap.empty[Long, (K, V)])
  def apply[K, V](entries: (K, V)*): ListMap[K, V] = from[K, V](entries)
  def from[K, V](entries: IterableOnce[(K, V)]^): ListMap[K, V] =
    entries.iterator.foldLeft[ListMap[K, V]](empty[K, V])((map, entry) => map.updated[V](entry._1, entry._2))

type VectorMap[K, +V] = ListMap[K, V]
type SeqMap[K, +V] = ListMap[K, V]
val VectorMap: ListMap.type = ListMap
val SeqMap: ListMap.type = ListMap

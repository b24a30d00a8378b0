// Maps in general, and the immutable ones that keep their entries in a row.

/** The queries of every map, mutable or not. Two maps are equal if they have the same entries. */
trait AnyMap[K, +V] extends Iterable[(K, V)] with IterableOps[(K, V), AnyMap[K, V]]:
  override protected[this] def fromSpecific(items: IterableOnce[(K, V)]^): AnyMap[K, V] = Map.from[K, V](items)
  def get(key: K): Option[V]
  def getOrElse[W >: V](key: K, default: => W): W = get(key).getOrElse[W](default)
  /** Panics if the key is missing and the map has no default. */
  def apply(key: K): V = getOrElse[V](key, default(key))
  def default(key: K): V = keyNotFound(key)
  def contains(key: K): Boolean = get(key).isDefined
  def isDefinedAt(key: K): Boolean = contains(key)
  def applyOrElse[W >: V](key: K, default: K => W): W = getOrElse[W](key, default(key))
  def lift: K -> Option[V] = (key: K) => get(key)

  /** Of a mutable map, these three follow its later changes. */
  def keySet: Set[K] = new KeySet[K](this)
  def keys: Iterable[K] = keySet
  def values: Iterable[V] = new Projection[V]("Iterable", this, () => valuesIterator)
  def keysIterator: Iterator[K] = iterator.map[K](entry => entry._1)
  def valuesIterator: Iterator[V] = iterator.map[V](entry => entry._2)
  def foreachEntry[U](f: (K, V) => U): Unit = foreach[U](entry => f(entry._1, entry._2))
  override def view: MapView[K, V] = new MapView[K, V](() => iterator, (key: K) => get(key))
  def mapValues[W](f: V => W): MapView[K, W]^{f} = view.mapValues[W](f)
  def filterKeys(p: K => Boolean): MapView[K, V]^{p} = view.filterKeys(p)
  private[scala] def copyOfKeys: Set[K] = Set.from[K](keysIterator)

  override def mkString(start: String, separator: String, end: String): String =
    iterator.map[String](entry => entry._1.toString + " -> " + entry._2).mkString(start, separator, end)
  override protected def className: String = "Map"
  override def toString: String = printedForm
  override def hashCode: Int = unorderedHash(this, 77116)
  override def size: Int = if knownSize >= 0 then knownSize else countedSize(iterator)
  override def equals(other: Any): Boolean = other match
    case that: AnyMap[?, ?] => this.eq(that) || sameMembers(this, that)
    case _ => false

private[scala] def keyNotFound(key: Any): Nothing = noSuchElement("key not found: " + key)

/** An immutable map. Up to four entries stay in the order of insertion; with a fifth it becomes a `HashMap`. */
abstract class Map[K, +V] extends AnyMap[K, V] with IterableOps[(K, V), Map[K, V]]:
  override protected[this] def fromSpecific(items: IterableOnce[(K, V)]^): Map[K, V] =
    emptyLike[K, V].withPairs[V](items)
  def updated[W >: V](key: K, value: W): Map[K, W]
  def removed(key: K): Map[K, V]

  def +[W >: V](entry: (K, W)): Map[K, W] = updated[W](entry._1, entry._2)
  def -(key: K): Map[K, V] = removed(key)
  def ++[W >: V](entries: IterableOnce[(K, W)]^): Map[K, W] = withPairs[W](entries)
  def concat[W >: V](entries: IterableOnce[(K, W)]^): Map[K, W] = withPairs[W](entries)
  def --(keys: IterableOnce[K]^): Map[K, V] = removedAll(keys)
  def removedAll(keys: IterableOnce[K]^): Map[K, V] =
    keys.iterator.foldLeft[Map[K, V]](this)((map, key) => map.removed(key))
  /** `f` gets the present value, if any, and gives the new one, if any. */
  def updatedWith[W >: V](key: K)(f: Option[V] => Option[W]): Map[K, W] =
    f(get(key)).fold[Map[K, W]](removed(key))(value => updated[W](key, value))

  /** A function that gives pairs makes a map, and any other an `Iterable`. So for `flatMap` and `collect`. */
  def map[K2, V2](f: ((K, V)) => (K2, V2)): Map[K2, V2] = emptyLike[K2, V2].withPairs[V2](iterator.map[(K2, V2)](f))
  def flatMap[K2, V2](f: ((K, V)) => IterableOnce[(K2, V2)]^): Map[K2, V2] =
    emptyLike[K2, V2].withPairs[V2](iterator.flatMap[(K2, V2)](f))
  def collect[K2, V2](pf: PartialFunction[(K, V), (K2, V2)]^): Map[K2, V2] =
    emptyLike[K2, V2].withPairs[V2](iterator.collect[(K2, V2)](pf))
  /** The same keys, with new values. */
  def transform[W](f: (K, V) => W): Map[K, W] =
    emptyLike[K, W].withPairs[W](iterator.map[(K, W)](entry => (entry._1, f(entry._1, entry._2))))
  /** A map whose `apply` uses `default` for a missing key. Its `get` does not. */
  def withDefault[W >: V](default: K -> W): Map[K, W] = new DefaultingMap[K, W](this, default)
  def withDefaultValue[W >: V](value: W): Map[K, W] = withDefault[W]((key: K) => value)

  private[scala] def emptyLike[K2, V2]: Map[K2, V2] = Map.empty[K2, V2]
  private[scala] def withPairs[W >: V](entries: IterableOnce[(K, W)]^): Map[K, W] =
    entries.iterator.foldLeft[Map[K, W]](this)((map, entry) => map.updated[W](entry._1, entry._2))
  /** For an empty map, and entries whose keys differ. */
  private[scala] def withDistinct[W >: V](entries: Array[TrieEntry[K, W]]): Map[K, W] =
    new HashMap[K, W](trieOf[K, W](entries, entries.length))

object Map:
  def empty[K, V]: Map[K, V] = new SmallMap[K, V](frozenEmpty[(K, V)]())
  def apply[K, V](entries: (K, V)*): Map[K, V] = from[K, V](entries)
  def from[K, V](entries: IterableOnce[(K, V)]^): Map[K, V] = empty[K, V].withPairs[V](entries)
  def newBuilder[K, V]: mutable.Builder[(K, V), Map[K, V]] =
    mutable.builderOf[(K, V), Map[K, V]](items => from[K, V](items))

private[scala] final class SmallMap[K, +V](entries: Frozen[(K, V)]) extends Map[K, V]:
  override def knownSize: Int = entries.length
  def iterator: Iterator[(K, V)] = Iterator.tabulate[(K, V)](entries.length)(i => entries(i))
  def get(key: K): Option[V] =
    val index = indexOfKey(key)
    if index < entries.length then new Some[V](entries(index)._2) else None
  def updated[W >: V](key: K, value: W): Map[K, W] =
    val index = indexOfKey(key)
    if index < 4 then changed[W](index, key, value)
    else
      val builder = toBuilder[W]
      builder.put(key, value)
      new HashMap[K, W](builder.result)
  def removed(key: K): Map[K, V] =
    val index = indexOfKey(key)
    if index < entries.length then new SmallMap[K, V](frozenRemoved[(K, V)](entries, index)) else this

  private[scala] override def withPairs[W >: V](pairs: IterableOnce[(K, W)]^): Map[K, W] =
    val it = pairs.iterator
    var map: SmallMap[K, W] = this
    while map.knownSize < 4 && it.hasNext do
      val pair = it.next()
      map = map.changed[W](map.indexOfKey(pair._1), pair._1, pair._2)
    if !it.hasNext then map
    else
      val builder = map.toBuilder[W]
      while it.hasNext do
        val pair = it.next()
        builder.put(pair._1, pair._2)
      if builder.gathered > 4 then new HashMap[K, W](builder.result)
      else smallMapOf[K, W](builder.gatheredEntries)
  private[scala] override def withDistinct[W >: V](entries: Array[TrieEntry[K, W]]): Map[K, W] =
    if entries.length > 4 then super.withDistinct[W](entries) else smallMapOf[K, W](entries)

  private def changed[W >: V](index: Int, key: K, value: W): SmallMap[K, W] =
    if index < entries.length then new SmallMap[K, W](frozenUpdated[(K, W)](entries, index, (entries(index)._1, value)))
    else new SmallMap[K, W](frozenInserted[(K, W)](entries, index, (key, value)))

  @noinline private def toBuilder[W >: V]: TrieBuilder[K, W] =
    val builder = new TrieBuilder[K, W](emptyTrie[K, W], 0)
    for index <- 0 until entries.length do builder.put(entries(index)._1, entries(index)._2)
    builder

  /** The length if there is none. */
  private def indexOfKey(key: K): Int =
    var index = 0
    while index < entries.length && key != entries(index)._1 do index += 1
    index

@noinline private[scala] def smallMapOf[K, V](entries: Array[TrieEntry[K, V]]): Map[K, V] =
  new SmallMap[K, V](frozenCopy[(K, V)](entries.map[(K, V)](entry => (entry.key, entry.value))))

private[scala] final class DefaultingMap[K, +V](underlying: Map[K, V], fallback: K -> V) extends Map[K, V]:
  override protected[this] def fromSpecific(items: IterableOnce[(K, V)]^): Map[K, V] =
    new DefaultingMap[K, V](emptyLike[K, V].withPairs[V](items), fallback)
  override def knownSize: Int = underlying.knownSize
  def iterator: Iterator[(K, V)] = underlying.iterator
  def get(key: K): Option[V] = underlying.get(key)
  override def default(key: K): V = fallback(key)
  def updated[W >: V](key: K, value: W): Map[K, W] =
    new DefaultingMap[K, W](underlying.updated[W](key, value), fallback)
  def removed(key: K): Map[K, V] = new DefaultingMap[K, V](underlying.removed(key), fallback)
  private[scala] override def emptyLike[K2, V2]: Map[K2, V2] = underlying.emptyLike[K2, V2]

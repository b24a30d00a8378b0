// The mutable maps.
package mutable

/** The operations that change a map `C`, or give a changed copy. */
trait MapOps[K, V, +C] extends IterableOps[(K, V), C] with Growable[(K, V), C]:
  protected[this] def fromSpecific(items: IterableOnce[(K, V)]^): C
  def get(key: K): Option[V]
  /** `map(key) = value`. */
  def update(key: K, value: V): Unit
  /** Gives the value that the key had. */
  def remove(key: K): Option[V]

  /** Gives the value that the key had. */
  def put(key: K, value: V): Option[V] =
    val previous = get(key)
    update(key, value)
    previous
  /** `default` may itself change the map. */
  def getOrElseUpdate(key: K, default: => V): V = get(key) match
    case Some(value) => value
    case _ =>
      val value = default
      update(key, value)
      value
  /** `f` gets the present value, if any, and gives the new one, if any. */
  def updateWith(key: K)(f: Option[V] => Option[V]): Option[V] =
    val result = f(get(key))
    result.fold[Any](remove(key))(value => update(key, value))
    result
  def addOne(entry: (K, V)): C =
    update(entry._1, entry._2)
    itself
  def subtractOne(key: K): C =
    remove(key)
    itself
  def -=(key: K): C = subtractOne(key)
  def subtractAll(keys: IterableOnce[K]^): C =
    List.from[K](keys).foreach[Option[V]](key => remove(key))
    itself
  def --=(keys: IterableOnce[K]^): C = subtractAll(keys)
  def filterInPlace(p: (K, V) => Boolean): C = subtractAll(iterator.filter(e => !p(e._1, e._2)).map[K](e => e._1))
  def retain(p: (K, V) => Boolean): C = filterInPlace(p)
  def mapValuesInPlace(f: (K, V) => V): C =
    toList.foreach[Unit](entry => update(entry._1, f(entry._1, entry._2)))
    itself

  def clone(): C = fromSpecific(this)
  def +(entry: (K, V)): C = fromSpecific(iterator.concat[(K, V)](Iterator.single[(K, V)](entry)))
  def ++(entries: IterableOnce[(K, V)]^): C = fromSpecific(iterator.concat[(K, V)](entries))
  def -(key: K): C = filter(entry => entry._1 != key)
  def --(keys: IterableOnce[K]^): C =
    val dropped = HashSet.from[K](keys)
    filter(entry => !dropped.contains(entry._1))
  def concat(entries: IterableOnce[(K, V)]^): C = this ++ entries
  def updated(key: K, value: V): C = this + (key, value)

/** Any mutable map. `toMap` makes an immutable copy. */
abstract class Map[K, V] extends AnyMap[K, V] with MapOps[K, V, Map[K, V]]:
  override protected[this] def fromSpecific(items: IterableOnce[(K, V)]^): Map[K, V] = emptyLike[K, V].addAll(items)
  private[scala] def itself: Map[K, V] = this

  /** A function that gives pairs makes a map, and any other an `Iterable`. So for `flatMap` and `collect`. */
  def map[K2, V2](f: ((K, V)) => (K2, V2)): Map[K2, V2] = emptyLike[K2, V2].addAll(iterator.map[(K2, V2)](f))
  def flatMap[K2, V2](f: ((K, V)) => IterableOnce[(K2, V2)]^): Map[K2, V2] =
    emptyLike[K2, V2].addAll(iterator.flatMap[(K2, V2)](f))
  def collect[K2, V2](pf: PartialFunction[(K, V), (K2, V2)]^): Map[K2, V2] =
    emptyLike[K2, V2].addAll(iterator.collect[(K2, V2)](pf))
  /** The same map, but its `apply` uses `default` for a missing key, without adding it. */
  def withDefault(default: K -> V): Map[K, V] = new MapWithDefault[K, V](this, default)
  def withDefaultValue(value: V): Map[K, V] = withDefault((key: K) => value)

  private[scala] def emptyLike[K2, V2]: Map[K2, V2] = new HashMap[K2, V2](0)

/** Makes `HashMap`s. */
object Map:
  def empty[K, V]: Map[K, V] = HashMap.empty[K, V]
  def apply[K, V](entries: (K, V)*): Map[K, V] = HashMap.apply[K, V](entries*)
  def from[K, V](entries: IterableOnce[(K, V)]^): Map[K, V] = HashMap.from[K, V](entries)
  def newBuilder[K, V]: Builder[(K, V), Map[K, V]] = builderOf[(K, V), Map[K, V]](items => from[K, V](items))

/** A map on a hash table. Finding, adding and removing a key take amortised constant time. */
sealed abstract class HashedMap[K, V](expectedSize: Int) extends Map[K, V]:
  private[scala] val table: HashTable[K, V] = new HashTable[K, V](expectedSize)

  final override def knownSize: Int = table.size
  final override def size: Int = table.size
  final override def isEmpty: Boolean = table.size == 0
  final def get(key: K): Option[V] = table.get(key)
  final override def getOrElse[W >: V](key: K, default: => W): W = table.getOrElse[W](key, default)
  final override def contains(key: K): Boolean = table.find(key) >= 0
  final def update(key: K, value: V): Unit =
    table.put(key, value)
    ()
  final def remove(key: K): Option[V] = table.extract(key)
  final override def getOrElseUpdate(key: K, default: => V): V = table.getOrElseUpdate(key, default)
  final def clear(): Unit = table.clear()

/** In no particular order. */
final class HashMap[K, V](expectedSize: Int = 0) extends HashedMap[K, V](expectedSize) with MapOps[K, V, HashMap[K, V]]:
  override protected[this] def fromSpecific(items: IterableOnce[(K, V)]^): HashMap[K, V] =
    HashMap.empty[K, V].addAll(items)
  override protected def className: String = "HashMap"
  private[scala] override def itself: HashMap[K, V] = this
  def iterator: Iterator[(K, V)] = table.inHashOrder[(K, V)]((key, value) => (key, value))
  override def headOption: Option[(K, V)] = table.firstInHashOrder[(K, V)]((key, value) => (key, value))
  override def map[K2, V2](f: ((K, V)) => (K2, V2)): HashMap[K2, V2] =
    HashMap.empty[K2, V2].addAll(iterator.map[(K2, V2)](f))
  override def flatMap[K2, V2](f: ((K, V)) => IterableOnce[(K2, V2)]^): HashMap[K2, V2] =
    HashMap.empty[K2, V2].addAll(iterator.flatMap[(K2, V2)](f))
  override def collect[K2, V2](pf: PartialFunction[(K, V), (K2, V2)]^): HashMap[K2, V2] =
    HashMap.empty[K2, V2].addAll(iterator.collect[(K2, V2)](pf))

object HashMap:
  def empty[K, V]: HashMap[K, V] = new HashMap[K, V](0)
  def apply[K, V](entries: (K, V)*): HashMap[K, V] = new HashMap[K, V](entries.length).addAll(entries)
  def from[K, V](entries: IterableOnce[(K, V)]^): HashMap[K, V] = new HashMap[K, V](entries.knownSize).addAll(entries)
  def newBuilder[K, V]: Builder[(K, V), HashMap[K, V]] = builderOf[(K, V), HashMap[K, V]](items => from[K, V](items))

/** In the order of insertion. Updating a key keeps its place. */
final class LinkedHashMap[K, V](expectedSize: Int = 0)
    extends HashedMap[K, V](expectedSize) with MapOps[K, V, LinkedHashMap[K, V]]:
  override protected[this] def fromSpecific(items: IterableOnce[(K, V)]^): LinkedHashMap[K, V] =
    LinkedHashMap.from[K, V](items)
  override protected def className: String = "LinkedHashMap"
  private[scala] override def itself: LinkedHashMap[K, V] = this
  private[scala] override def emptyLike[K2, V2]: Map[K2, V2] = LinkedHashMap.empty[K2, V2]
  def iterator: Iterator[(K, V)] = table.inInsertionOrder[(K, V)]((key, value) => (key, value))
  override def headOption: Option[(K, V)] = table.eldest[(K, V)]((key, value) => (key, value))
  override def lastOption: Option[(K, V)] = table.newest[(K, V)]((key, value) => (key, value))
  override def keys: Iterable[K] = new Projection[K]("Set", this, () => keysIterator)
  override def map[K2, V2](f: ((K, V)) => (K2, V2)): LinkedHashMap[K2, V2] =
    LinkedHashMap.empty[K2, V2].addAll(iterator.map[(K2, V2)](f))
  override def flatMap[K2, V2](f: ((K, V)) => IterableOnce[(K2, V2)]^): LinkedHashMap[K2, V2] =
    LinkedHashMap.empty[K2, V2].addAll(iterator.flatMap[(K2, V2)](f))
  override def collect[K2, V2](pf: PartialFunction[(K, V), (K2, V2)]^): LinkedHashMap[K2, V2] =
    LinkedHashMap.empty[K2, V2].addAll(iterator.collect[(K2, V2)](pf))

object LinkedHashMap:
  def empty[K, V]: LinkedHashMap[K, V] = new LinkedHashMap[K, V](0)
  def apply[K, V](entries: (K, V)*): LinkedHashMap[K, V] = from[K, V](entries)
  def from[K, V](entries: IterableOnce[(K, V)]^): LinkedHashMap[K, V] = empty[K, V].addAll(entries)
  def newBuilder[K, V]: Builder[(K, V), LinkedHashMap[K, V]] =
    builderOf[(K, V), LinkedHashMap[K, V]](items => from[K, V](items))

private[scala] final class MapWithDefault[K, V](underlying: Map[K, V], fallback: K -> V) extends Map[K, V]:
  override protected[this] def fromSpecific(items: IterableOnce[(K, V)]^): Map[K, V] =
    new MapWithDefault[K, V](emptyLike[K, V].addAll(items), fallback)
  private[scala] override def emptyLike[K2, V2]: Map[K2, V2] = underlying.emptyLike[K2, V2]
  override def knownSize: Int = underlying.knownSize
  def iterator: Iterator[(K, V)] = underlying.iterator
  override def keys: Iterable[K] = underlying.keys
  def get(key: K): Option[V] = underlying.get(key)
  override def default(key: K): V = fallback(key)
  def update(key: K, value: V): Unit = underlying.update(key, value)
  def remove(key: K): Option[V] = underlying.remove(key)
  def clear(): Unit = underlying.clear()

/** A plain hash map, so its order is not that of Scala's. */
type LongMap[V] = HashMap[Long, V]

object LongMap:
  def empty[V]: LongMap[V] = HashMap.empty[Long, V]
  def apply[V](entries: (Long, V)*): LongMap[V] = HashMap.from[Long, V](entries)
  def from[V](entries: IterableOnce[(Long, V)]^): LongMap[V] = HashMap.from[Long, V](entries)

// The immutable map and set that find their keys by hash.

/** An immutable map on a hash trie. Finding, adding and removing a key take time logarithmic to base 32. */
final class HashMap[K, +V] private[scala] (root: TrieNode[K, V])
    extends Map[K, V] with IterableOps[(K, V), HashMap[K, V]]:
  override protected[this] def fromSpecific(items: IterableOnce[(K, V)]^): HashMap[K, V] = HashMap.from[K, V](items)
  override protected def className: String = "HashMap"
  override def knownSize: Int = root.size
  override def isEmpty: Boolean = root.size == 0
  def iterator: Iterator[(K, V)] = new TrieIterator[K, V](root).map[(K, V)](entry => (entry.key, entry.value))
  override def tail: HashMap[K, V] = removed(head._1)
  def get(key: K): Option[V] = trieGet[K, V](root, key, trieHash(key))
  def updated[W >: V](key: K, value: W): HashMap[K, W] =
    new HashMap[K, W](triePut[K, W](root, key, value, trieHash(key), 0))
  def removed(key: K): HashMap[K, V] = new HashMap[K, V](trieRemove[K, V](root, key, trieHash(key), 0))
  override def +[W >: V](entry: (K, W)): HashMap[K, W] = updated[W](entry._1, entry._2)
  override def -(key: K): HashMap[K, V] = removed(key)
  override def ++[W >: V](entries: IterableOnce[(K, W)]^): HashMap[K, W] = withPairs[W](entries)
  override def filter(p: ((K, V)) => Boolean): HashMap[K, V] =
    new HashMap[K, V](trieFilter[K, V](root, entry => p((entry.key, entry.value))))
  private[scala] override def withPairs[W >: V](entries: IterableOnce[(K, W)]^): HashMap[K, W] =
    val builder = new TrieBuilder[K, W](root, singlesFor(root.size, entries.knownSize))
    entries.iterator.foreach[Unit](pair => builder.put(pair._1, pair._2))
    new HashMap[K, W](builder.result)
  override def --(keys: IterableOnce[K]^): HashMap[K, V] =
    keys.iterator.foldLeft[HashMap[K, V]](this)((map, key) => map.removed(key))
  private[scala] override def emptyLike[K2, V2]: Map[K2, V2] = HashMap.empty[K2, V2]
  private[scala] override def copyOfKeys: Set[K] =
    if root.size > 4 then new HashSet[K](root) else Set.from[K](keysIterator)
  override def map[K2, V2](f: ((K, V)) => (K2, V2)): HashMap[K2, V2] = HashMap.from[K2, V2](iterator.map[(K2, V2)](f))
  override def flatMap[K2, V2](f: ((K, V)) => IterableOnce[(K2, V2)]^): HashMap[K2, V2] =
    HashMap.from[K2, V2](iterator.flatMap[(K2, V2)](f))
  override def collect[K2, V2](pf: PartialFunction[(K, V), (K2, V2)]^): HashMap[K2, V2] =
    HashMap.from[K2, V2](iterator.collect[(K2, V2)](pf))
  override def concat[W >: V](entries: IterableOnce[(K, W)]^): HashMap[K, W] = this.++[W](entries)
  override def removedAll(keys: IterableOnce[K]^): HashMap[K, V] = this -- keys
  override def updatedWith[W >: V](key: K)(f: Option[V] => Option[W]): HashMap[K, W] =
    f(get(key)).fold[HashMap[K, W]](removed(key))(value => updated[W](key, value))
  override def transform[W](f: (K, V) => W): HashMap[K, W] = new HashMap[K, W](trieTransform[K, V, W](root, f))
  /** With the entries of both. For a key that both have, `merge` makes one entry of the two. */
  def merged[W >: V](that: HashMap[K, W])(merge: ((K, V), (K, W)) => (K, W)): HashMap[K, W] =
    that.foldLeft[HashMap[K, W]](this): (map, entry) =>
      map + get(entry._1).fold[(K, W)](entry)(own => merge((entry._1, own), entry))

object HashMap:
  def empty[K, V]: HashMap[K, V] = new HashMap[K, V](emptyTrie[K, V])
  def apply[K, V](entries: (K, V)*): HashMap[K, V] = from[K, V](entries)
  def from[K, V](entries: IterableOnce[(K, V)]^): HashMap[K, V] = empty[K, V].withPairs[V](entries)
  def newBuilder[K, V]: mutable.Builder[(K, V), HashMap[K, V]] =
    mutable.builderOf[(K, V), HashMap[K, V]](items => from[K, V](items))

/** An immutable set on a hash trie. Finding, adding and removing take time logarithmic to base 32. */
final class HashSet[A] private[scala] (root: TrieNode[A, Any]) extends Set[A] with SetOps[A, HashSet[A]]:
  override protected[this] def fromSpecific(items: IterableOnce[A]^): HashSet[A] = HashSet.from[A](items)
  override protected def className: String = "HashSet"
  override def knownSize: Int = root.size
  override def isEmpty: Boolean = root.size == 0
  def iterator: Iterator[A] = new TrieIterator[A, Any](root).map[A](entry => entry.key)
  override def tail: HashSet[A] = excl(head)
  def contains(elem: A): Boolean = trieGet[A, Any](root, elem, trieHash(elem)).isDefined
  def incl(elem: A): HashSet[A] =
    val hash = trieHash(elem)
    if trieGet[A, Any](root, elem, hash).isDefined then this
    else new HashSet[A](triePut[A, Any](root, elem, (), hash, 0))
  def excl(elem: A): HashSet[A] = new HashSet[A](trieRemove[A, Any](root, elem, trieHash(elem), 0))
  override def +(elem: A): HashSet[A] = incl(elem)
  override def -(elem: A): HashSet[A] = excl(elem)
  override def filter(p: A => Boolean): HashSet[A] = new HashSet[A](trieFilter[A, Any](root, entry => p(entry.key)))
  override def diff(that: AnySet[A]): HashSet[A] = if isSmaller(that) then excluding(that) else filterNot(x => that(x))
  override def map[B](f: A => B): HashSet[B] = HashSet.from[B](iterator.map[B](f))
  override def flatMap[B](f: A => IterableOnce[B]^): HashSet[B] = HashSet.from[B](iterator.flatMap[B](f))
  override def collect[B](pf: PartialFunction[A, B]^): HashSet[B] = HashSet.from[B](iterator.collect[B](pf))

  private[scala] override def emptyLike[B]: Set[B] = HashSet.empty[B]
  private[scala] override def asTrie: Option[TrieNode[A, Any]] = new Some[TrieNode[A, Any]](root)
  private[scala] override def including(items: IterableOnce[A]^): HashSet[A] = items.asTrie match
    // Of two equal elements, this set's stays.
    case Some(larger) if larger.size / 3 > root.size => new HashSet[A](larger).excluding(this).includingEach(this)
    case _ => includingEach(items)
  private def includingEach(items: IterableOnce[A]^): HashSet[A] =
    val builder = new TrieBuilder[A, Any](root, singlesFor(root.size, items.knownSize))
    items.iterator.foreach[Unit](x => builder.put(x, ()))
    new HashSet[A](builder.result)
  private[scala] override def excluding(items: IterableOnce[A]^): HashSet[A] =
    items.iterator.foldLeft[HashSet[A]](this)((set, x) => set.excl(x))

object HashSet:
  def empty[A]: HashSet[A] = new HashSet[A](emptyTrie[A, Any])
  def apply[A](elems: A*): HashSet[A] = from[A](elems)
  def from[A](items: IterableOnce[A]^): HashSet[A] = empty[A].including(items)
  def tabulate[A](n: Int)(f: Int => A): HashSet[A] = from[A](Iterator.tabulate[A](n)(f))
  def fill[A](n: Int)(elem: => A): HashSet[A] = tabulate[A](n)(i => elem)
  def range(start: Int, end: Int, step: Int = 1): HashSet[Int] = from[Int](Range(start, end, step))
  def iterate[A](start: A, length: Int)(f: A => A): HashSet[A] = from[A](Iterator.iterate[A](start)(f).take(length))
  def unfold[A, S](initial: S)(step: S => Option[(A, S)]): HashSet[A] = from[A](Iterator.unfold[A, S](initial)(step))
  def concat[A](parts: Iterable[A]*): HashSet[A] = from[A](parts.iterator.flatMap[A](part => part))
  def newBuilder[A]: mutable.Builder[A, HashSet[A]] = mutable.builderOf[A, HashSet[A]](items => from[A](items))

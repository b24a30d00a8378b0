// The compressed hash trie behind the immutable `HashMap` and `HashSet`. Its order of iteration is that of Scala 2.13.

private[scala] final class TrieEntry[+K, +V](val hash: Int, val key: K, val value: V)

/** Five bits of the hash choose one of 32 places. Each bitmap says which places its array holds, and a child has at
  * least two entries below it. Past the last bits, a node is a plain row of entries with equal hashes. */
private[scala] final class TrieNode[+K, +V](
    val entryMap: Int, val childMap: Int, val entries: Frozen[TrieEntry[K, V]], val children: Frozen[TrieNode[K, V]],
    val size: Int)

private[scala] def trieHash(key: Any): Int = scrambledHash(key.##)

private[scala] def scrambledHash(code: Int): Int =
  val first = code + ~(code << 9)
  val second = first ^ (first >>> 14)
  val third = second + (second << 4)
  third ^ (third >>> 10)

private[scala] def placeBit(hash: Int, shift: Int): Int = 1 << ((hash >>> shift) & 31)

private[scala] def placeIndex(bitmap: Int, bit: Int): Int = (bitmap & (bit - 1)).bitCount

private[scala] def emptyTrie[K, V]: TrieNode[K, V] =
  new TrieNode[K, V](0, 0, frozenEmpty[TrieEntry[K, V]](), frozenEmpty[TrieNode[K, V]](), 0)

/** Where the key is among the node's own entries, or -1. */
private[scala] def entryIndex[K, V](node: TrieNode[K, V], key: K, hash: Int, shift: Int): Int =
  if shift > 30 then indexInRow[K, V](node.entries, key)
  else
    val bit = placeBit(hash, shift)
    val index = placeIndex(node.entryMap, bit)
    if (node.entryMap & bit) != 0 && node.entries(index).hash == hash && key == node.entries(index).key then index
    else -1

@cold private[scala] def indexInRow[K, V](entries: Frozen[TrieEntry[K, V]], key: K): Int =
  var index = entries.length - 1
  while index >= 0 && key != entries(index).key do index -= 1
  index

private[scala] def trieGet[K, V](root: TrieNode[K, V], key: K, hash: Int): Option[V] =
  var node: TrieNode[K, V] = root
  var shift = 0
  while (node.childMap & placeBit(hash, shift)) != 0 do
    node = node.children(placeIndex(node.childMap, placeBit(hash, shift)))
    shift += 5
  val index = entryIndex[K, V](node, key, hash, shift)
  if index < 0 then None else new Some[V](node.entries(index).value)

/** An equal key that is there already stays, with the new value. */
private[scala] def triePut[K, V](node: TrieNode[K, V], key: K, value: V, hash: Int, shift: Int): TrieNode[K, V] =
  val bit = if shift > 30 then 0 else placeBit(hash, shift)
  val childAt = placeIndex(node.childMap, bit)
  if (node.childMap & bit) != 0 then
    withChild[K, V](node, childAt, triePut[K, V](node.children(childAt), key, value, hash, shift + 5))
  else
    val present = entryIndex[K, V](node, key, hash, shift)
    val entry = new TrieEntry[K, V](hash, if present >= 0 then node.entries(present).key else key, value)
    val entryAt = if shift > 30 then node.entries.length else placeIndex(node.entryMap, bit)
    if present >= 0 then
      val entries = frozenUpdated[TrieEntry[K, V]](node.entries, present, entry)
      new TrieNode[K, V](node.entryMap, node.childMap, entries, node.children, node.size)
    else if (node.entryMap & bit) == 0 then
      val entries = frozenInserted[TrieEntry[K, V]](node.entries, entryAt, entry)
      new TrieNode[K, V](node.entryMap | bit, node.childMap, entries, node.children, node.size + 1)
    else
      val child = trieOfTwo[K, V](node.entries(entryAt), entry, shift + 5)
      val entries = frozenRemoved[TrieEntry[K, V]](node.entries, entryAt)
      val children = frozenInserted[TrieNode[K, V]](node.children, childAt, child)
      new TrieNode[K, V](node.entryMap ^ bit, node.childMap | bit, entries, children, node.size + 1)

private[scala] def trieOfTwo[K, V](older: TrieEntry[K, V], newer: TrieEntry[K, V], shift: Int): TrieNode[K, V] =
  val olderBit = if shift > 30 then 0 else placeBit(older.hash, shift)
  val newerBit = if shift > 30 then 0 else placeBit(newer.hash, shift)
  if olderBit == newerBit && shift <= 30 then
    val children = frozenOne[TrieNode[K, V]](trieOfTwo[K, V](older, newer, shift + 5))
    new TrieNode[K, V](0, olderBit, frozenEmpty[TrieEntry[K, V]](), children, 2)
  else
    val newerAt = if shift > 30 then 1 else placeIndex(olderBit, newerBit)
    val entries = frozenInserted[TrieEntry[K, V]](frozenOne[TrieEntry[K, V]](older), newerAt, newer)
    new TrieNode[K, V](olderBit | newerBit, 0, entries, frozenEmpty[TrieNode[K, V]](), 2)

private[scala] def trieRemove[K, V](node: TrieNode[K, V], key: K, hash: Int, shift: Int): TrieNode[K, V] =
  val bit = if shift > 30 then 0 else placeBit(hash, shift)
  if (node.childMap & bit) != 0 then
    val childAt = placeIndex(node.childMap, bit)
    val child = trieRemove[K, V](node.children(childAt), key, hash, shift + 5)
    if child.size == node.children(childAt).size then node
    else if child.size > 1 then withChild[K, V](node, childAt, child)
    else
      val entries = frozenInserted[TrieEntry[K, V]](node.entries, placeIndex(node.entryMap, bit), child.entries(0))
      val children = frozenRemoved[TrieNode[K, V]](node.children, childAt)
      new TrieNode[K, V](node.entryMap | bit, node.childMap ^ bit, entries, children, node.size - 1)
  else
    val present = entryIndex[K, V](node, key, hash, shift)
    if present < 0 then node
    else
      val entries = frozenRemoved[TrieEntry[K, V]](node.entries, present)
      new TrieNode[K, V](node.entryMap ^ bit, node.childMap, entries, node.children, node.size - 1)

private[scala] def withChild[K, V](node: TrieNode[K, V], index: Int, child: TrieNode[K, V]): TrieNode[K, V] =
  val children = frozenUpdated[TrieNode[K, V]](node.children, index, child)
  val size = node.size + child.size - node.children(index).size
  new TrieNode[K, V](node.entryMap, node.childMap, node.entries, children, size)

/** A node's own entries come before those of its children. */
private[scala] final class TrieIterator[K, V](root: TrieNode[K, V]) extends Iterator[TrieEntry[K, V]]:
  private var node: TrieNode[K, V] = root
  private var index: Int = 0
  private var waiting: List[TrieNode[K, V]] = Nil
  private var remaining: Int = root.size
  override def knownSize: Int = remaining
  def hasNext: Boolean = remaining > 0
  def next(): TrieEntry[K, V] =
    if remaining == 0 then exhausted()
    while index == node.entries.length do
      var child = node.children.length
      while child > 0 do
        child -= 1
        waiting = new ::[TrieNode[K, V]](node.children(child), waiting)
      node = waiting.head
      waiting = waiting.tail
      index = 0
    remaining -= 1
    index += 1
    node.entries(index - 1)

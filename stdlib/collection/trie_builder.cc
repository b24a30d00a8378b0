// Making a whole hash trie at once. Adding entries one by one would copy a path of nodes for each.

/** Adds entries to a trie, each in the place of any with an equal key. While they are few for its size, they are put
  * into it. From then on they are gathered, with its own, for a new one. `expected` is -1 if unknown. */
private[scala] final class TrieBuilder[K, V](initial: TrieNode[K, V], expected: Int):
  private var trie: TrieNode[K, V] = initial
  private var singlesLeft: Int = if expected > initial.size + 8 then 0 else initial.size + 8
  private var entries: Array[TrieEntry[K, V]] = new Array[TrieEntry[K, V]](0)
  private var count: Int = 0
  /** An open hash table of indices into `entries`, each plus one. It is at most half full. */
  private var slots: Array[Int] = new Array[Int](0)

  def add(entry: TrieEntry[K, V]): Unit =
    if singlesLeft > 0 then
      trie = triePut[K, V](trie, entry, 0)
      singlesLeft -= 1
    else
      if count == entries.length then grow()
      var slot = firstSlot(entry.hash)
      while slots(slot) != 0 && !hasSameKey(entry, entries(slots(slot) - 1)) do slot = (slot + 1) & (slots.length - 1)
      if slots(slot) == 0 then
        count += 1
        slots(slot) = count
      entries(slots(slot) - 1) = entry

  def result: TrieNode[K, V] = if count == 0 then trie else trieOf[K, V](entries, count, 0)

  private def hasSameKey(a: TrieEntry[K, V], b: TrieEntry[K, V]): Boolean = a.hash == b.hash && a.key == b.key

  private def firstSlot(hash: Int): Int = (hash * 0x9e3779b9) >>> (slots.length - 1).leadingZeros

  private def grow(): Unit =
    val capacity = 32 << (32 - (count.max(trie.size) >> 5).leadingZeros)
    if capacity > (1 << 29) then panic("the hash table is full")
    entries = entries.resized(capacity)
    slots = new Array[Int](2 * capacity)
    if count == 0 then
      new TrieIterator[K, V](trie).foreach[Unit]: entry =>
        entries(count) = entry
        count += 1
    for index <- 0 until count do
      var slot = firstSlot(entries(index).hash)
      while slots(slot) != 0 do slot = (slot + 1) & (slots.length - 1)
      slots(slot) = index + 1

/** It neither hashes nor compares a key. */
private[scala] def trieFilter[K, V](root: TrieNode[K, V], p: TrieEntry[K, V] => Boolean): TrieNode[K, V] =
  val kept = new Array[TrieEntry[K, V]](root.size)
  var count = 0
  new TrieIterator[K, V](root).foreach[Unit]: entry =>
    if p(entry) then
      kept(count) = entry
      count += 1
  if count == root.size then root else trieOf[K, V](kept, count, 0)

private[scala] def trieTransform[K, V, W](node: TrieNode[K, V], f: (K, V) => W): TrieNode[K, W] =
  val entries = Array.tabulate[TrieEntry[K, W]](node.entries.length): index =>
    val entry = node.entries(index)
    new TrieEntry[K, W](entry.hash, entry.key, f(entry.key, entry.value))
  val children =
    Array.tabulate[TrieNode[K, W]](node.children.length)(index => trieTransform[K, V, W](node.children(index), f))
  nodeOf[K, W](node.entryMap, node.childMap, entries, children, node.size)

/** Of the first `count` entries, whose keys are distinct and whose hashes agree below the bit `shift`. */
private[scala] def trieOf[K, V](entries: Array[TrieEntry[K, V]], count: Int, shift: Int): TrieNode[K, V] =
  if shift > 30 then nodeOf[K, V](0, 0, entries.resized(count), new Array[TrieNode[K, V]](0), count)
  else
    var taken = 0
    var childMap = 0
    for index <- 0 until count do
      val bit = placeBit(entries(index).hash, shift)
      childMap |= taken & bit
      taken |= bit
    val entryMap = taken & ~childMap
    val sizes = new Array[Int](childMap.bitCount)
    for index <- 0 until count do
      val bit = placeBit(entries(index).hash, shift)
      if (childMap & bit) != 0 then sizes(placeIndex(childMap, bit)) += 1
    val own = new Array[TrieEntry[K, V]](entryMap.bitCount)
    val groups = sizes.map[Array[TrieEntry[K, V]]](size => new Array[TrieEntry[K, V]](size))
    // Filling each group from its end keeps the order, which shows where whole hashes are equal.
    for index <- count - 1 to 0 by -1 do
      val bit = placeBit(entries(index).hash, shift)
      if (childMap & bit) == 0 then own(placeIndex(entryMap, bit)) = entries(index)
      else
        val child = placeIndex(childMap, bit)
        sizes(child) -= 1
        groups(child)(sizes(child)) = entries(index)
    val children = groups.map[TrieNode[K, V]](group => trieOf[K, V](group, group.length, shift + 5))
    nodeOf[K, V](entryMap, childMap, own, children, count)

private[scala] def nodeOf[K, V](
    entryMap: Int, childMap: Int, entries: Array[TrieEntry[K, V]], children: Array[TrieNode[K, V]], size: Int
): TrieNode[K, V] =
  val frozenChildren =
    if childMap == 0 then frozenEmpty[TrieNode[K, V]]()
    else frozenFromArray[TrieNode[K, V]](children, 0, children.length)
  new TrieNode[K, V](entryMap, childMap, frozenFromArray[TrieEntry[K, V]](entries, 0, entries.length), frozenChildren, size)

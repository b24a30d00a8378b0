// Making a whole hash trie at once. Adding entries one by one would copy a path of nodes for each.

/** How many entries to put one by one into a trie of some size. `expected` is how many will come, or -1. */
private[scala] def singlesFor(size: Int, expected: Int): Int = if expected > size / 3 + 4 then 0 else size / 3 + 4

/** Adds entries to a trie. Of equal keys it keeps the first, with the last value. The first `singles` are put into it.
  * From then on they are gathered, with its own, for a new one. */
private[scala] final class TrieBuilder[K, V](initial: TrieNode[K, V], singles: Int):
  private var trie: TrieNode[K, V] = initial
  private var singlesLeft: Int = singles
  private var entries: Array[TrieEntry[K, V]] = new Array[TrieEntry[K, V]](0)
  private var count: Int = 0
  /** An open hash table of marks, whose indices into `entries` count from one. It is at most half full. */
  private var slots: Array[Long] = new Array[Long](0)

  @noinline def put(key: K, value: V): Unit =
    val hash = trieHash(key)
    if singlesLeft > 0 then
      trie = triePut[K, V](trie, key, value, hash, 0)
      singlesLeft -= 1
    else
      if count == entries.length then grow()
      def isOther(mark: Long): Boolean =
        mark != 0L && (markedHash(mark) != hash || key != entries(mark.toInt - 1).key)
      var slot = firstSlot(hash)
      while isOther(slots(slot)) do slot = (slot + 1) & (slots.length - 1)
      val kept = if slots(slot) == 0L then key else entries(slots(slot).toInt - 1).key
      if slots(slot) == 0L then
        count += 1
        slots(slot) = markOf(hash, count)
      entries(slots(slot).toInt - 1) = new TrieEntry[K, V](hash, kept, value)

  def result: TrieNode[K, V] = if count == 0 then trie else trieOf[K, V](entries, count)
  def gathered: Int = count
  /** In the order in which their keys first came. */
  def gatheredEntries: Array[TrieEntry[K, V]] = entries.resized(count)

  private def firstSlot(hash: Int): Int = (hash * 0x9e3779b9) >>> (slots.length - 1).leadingZeros

  @cold private def grow(): Unit =
    // While memory does not matter, growing fourfold enters each key less often.
    val capacity = (if count > 0 && count < 4096 then 32 else 16) << (32 - (count.max(trie.size) >> 4).leadingZeros)
    if capacity > (1 << 29) then panic("the hash table is full")
    entries = entries.resized(capacity)
    slots = new Array[Long](2 * capacity)
    if count == 0 then
      new TrieIterator[K, V](trie).foreach[Unit]: entry =>
        entries(count) = entry
        count += 1
    for index <- 0 until count do
      var slot = firstSlot(entries(index).hash)
      while slots(slot) != 0L do slot = (slot + 1) & (slots.length - 1)
      slots(slot) = markOf(entries(index).hash, index + 1)

/** A hash in the high half and an index in the low one, which stands for an entry without a load of it. */
private[scala] def markOf(hash: Int, index: Int): Long = (hash.toLong << 32) | index.toLong

private[scala] def markedHash(mark: Long): Int = (mark >> 32).toInt

/** It neither hashes nor compares a key. */
private[scala] def trieFilter[K, V](root: TrieNode[K, V], p: TrieEntry[K, V] => Boolean): TrieNode[K, V] =
  val kept = new Array[TrieEntry[K, V]](root.size)
  var count = 0
  new TrieIterator[K, V](root).foreach[Unit]: entry =>
    if p(entry) then
      kept(count) = entry
      count += 1
  if count == root.size then root else trieOf[K, V](kept, count)

private[scala] def trieTransform[K, V, W](node: TrieNode[K, V], f: (K, V) => W): TrieNode[K, W] =
  val entries = Array.tabulate[TrieEntry[K, W]](node.entries.length): index =>
    val entry = node.entries(index)
    new TrieEntry[K, W](entry.hash, entry.key, f(entry.key, entry.value))
  val children =
    Array.tabulate[TrieNode[K, W]](node.children.length)(index => trieTransform[K, V, W](node.children(index), f))
  new TrieNode[K, W](
    node.entryMap, node.childMap, frozenCopy[TrieEntry[K, W]](entries), frozenCopy[TrieNode[K, W]](children), node.size)

/** Of the first `count` entries, whose keys are distinct. Each node sorts its children's marks into the other array. */
private[scala] def trieOf[K, V](entries: Array[TrieEntry[K, V]], count: Int): TrieNode[K, V] =
  val own = new Array[TrieEntry[K, V]](count.min(32))

  // The hashes agree below the bit `shift`.
  def nodeOf(marks: Array[Long], spare: Array[Long], from: Int, until: Int, shift: Int): TrieNode[K, V] =
    def foreachMark(f: (Long, Int) => Unit): Unit =
      var index = from
      while index < until do
        f(marks(index), placeBit(markedHash(marks(index)), shift))
        index += 1
    var taken = 0
    var childMap = 0
    foreachMark: (mark, bit) =>
      childMap |= taken & bit
      taken |= bit
    val entryMap = taken & ~childMap
    if childMap == 0 then
      foreachMark((mark, bit) => own(placeIndex(entryMap, bit)) = entries(mark.toInt))
      val frozen = frozenFromArray[TrieEntry[K, V]](own, 0, until - from)
      new TrieNode[K, V](entryMap, 0, frozen, frozenEmpty[TrieNode[K, V]](), until - from)
    else
      // A counting sort keeps the order, which shows where whole hashes are equal.
      val ends = new Array[Int](taken.bitCount + 1)
      foreachMark((mark, bit) => ends(placeIndex(taken, bit) + 1) += 1)
      ends(0) = from
      for place <- 1 until ends.length do ends(place) += ends(place - 1)
      foreachMark: (mark, bit) =>
        val place = placeIndex(taken, bit)
        spare(ends(place)) = mark
        ends(place) += 1
      var left = entryMap
      while left != 0 do
        own(placeIndex(entryMap, left & -left)) = entries(spare(ends(placeIndex(taken, left & -left)) - 1).toInt)
        left &= left - 1
      val frozen = frozenFromArray[TrieEntry[K, V]](own, 0, entryMap.bitCount)
      left = childMap
      val children = Array.fill[TrieNode[K, V]](childMap.bitCount):
        val place = placeIndex(taken, left & -left)
        val start = if place == 0 then from else ends(place - 1)
        left &= left - 1
        if shift < 30 then nodeOf(spare, marks, start, ends(place), shift + 5)
        else rowOf[K, V](entries, spare, start, ends(place))
      new TrieNode[K, V](entryMap, childMap, frozen, frozenCopy[TrieNode[K, V]](children), until - from)

  nodeOf(Array.tabulate[Long](count)(index => markOf(entries(index).hash, index)), new Array[Long](count), 0, count, 0)

/** Of some marked entries with equal hashes. */
@cold private[scala] def rowOf[K, V](
    entries: Array[TrieEntry[K, V]], marks: Array[Long], from: Int, until: Int): TrieNode[K, V] =
  val row = Array.tabulate[TrieEntry[K, V]](until - from)(index => entries(marks(from + index).toInt))
  new TrieNode[K, V](0, 0, frozenCopy[TrieEntry[K, V]](row), frozenEmpty[TrieNode[K, V]](), row.length)

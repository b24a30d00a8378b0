// The table behind every mutable hashed map and set.
package mutable

/** Entries lie in flat arrays in the order of insertion, and a slot is an index into those. A bucket chains its
  * slots by ascending hash, and the table doubles at three quarters full: that gives Scala 2.13's iteration order.
  * Many tables stay tiny, so one of unknown size starts without slots, then has four, and then one for each bucket. */
private[scala] final class HashTable[K, V](expectedSize: Int):
  /** The first slot of each chain. Here and in `links`, a slot is stored plus one, so that 0 ends a chain. */
  private var buckets: Array[Int] =
    if expectedSize <= 0 then unusedBuckets else new Array[Int](bucketsFor(expectedSize))
  /** For each slot its hash, then the next slot of its chain. A removed slot has a negative number for that: -1, or
    * `-3 - s` if `newest` found that all slots above `s` and up to this one are removed. */
  private var links: Array[Int] = if expectedSize <= 0 then unusedBuckets else new Array[Int](2 * buckets.length)
  private var keys: Array[K] = new Array[K](if expectedSize <= 0 then 0 else buckets.length)
  private var values: Array[V] = new Array[V](keys.length)
  /** What traversals hold, if one began while slots were still to be added. */
  private var traversed: Option[SlotArrays[K, V]] = None
  private var slotsUsed: Int = 0
  /** No slot below it is in use. */
  private var oldest: Int = 0
  private var live: Int = 0
  /** No bucket below it has a chain. So taking the first entry and removing it, in turn, scans the buckets once. */
  private var lowestBucket: Int = 0

  def size: Int = live
  /** The key's slot, or -1. */
  def find(key: K): Int = findHashed(key, spreadHash(key.##))
  def get(key: K): Option[V] =
    val slot = find(key)
    if slot < 0 then None else new Some[V](values(slot))
  def getOrElse[W >: V](key: K, default: => W): W =
    val slot = find(key)
    if slot < 0 then default else values(slot)
  def getOrElseUpdate(key: K, default: => V): V =
    val hash = spreadHash(key.##)
    val slot = findHashed(key, hash)
    if slot >= 0 then values(slot)
    else
      // `default` may change the table, as a memoised recursion does.
      val value = default
      putHashed(key, value, hash)
      value

  /** Whether the key is new. */
  def put(key: K, value: V): Boolean = putHashed(key, value, spreadHash(key.##))

  /** Joins a value to the one that the key has, if any. `op` must not change the table. */
  def combine(key: K, value: V, op: (V, V) => V): Unit =
    val hash = spreadHash(key.##)
    val slot = findHashed(key, hash)
    if slot >= 0 then values(slot) = op(values(slot), value)
    else
      makeRoom()
      insert(key, value, hash)

  /** Whether the key was there. */
  def remove(key: K): Boolean =
    val slot = find(key)
    if slot >= 0 then removeAt(slot)
    slot >= 0

  /** Removes the key, and gives its value. */
  def extract(key: K): Option[V] =
    val slot = find(key)
    if slot < 0 then None
    else
      val value = values(slot)
      removeAt(slot)
      new Some[V](value)

  /** The keys, with what `f` makes of their values, added to an empty map. No key is hashed again, and none may
    * have been removed. */
  def addedTo[W](empty: scala.Map[K, W], f: V => W): scala.Map[K, W] =
    val slots = Array.from[Int](if live <= 4 then new ChainedSlots[K, V](arrays) else Iterator.range(0, live))
    empty.withDistinct[W]:
      slots.map[TrieEntry[K, W]]: slot =>
        new TrieEntry[K, W](scrambledHash(spreadHash(links(2 * slot))), keys(slot), f(values(slot)))

  def clear(): Unit =
    if slotsUsed > 0 then
      slotsUsed = 0
      live = 0
      rebuild(buckets.length)

  def inHashOrder[R](f: (K, V) => R): Iterator[R]^{f} =
    val held = arraysToTraverse()
    new ChainedSlots[K, V](held).map[R](slot => f(held.keys(slot), held.values(slot)))
  def inInsertionOrder[R](f: (K, V) => R): Iterator[R]^{f} =
    if slotsUsed - oldest > 4 * live + 64 then rebuild(bucketsFor(live))
    val held = arraysToTraverse()
    val slots = Iterator.range(oldest, slotsUsed).filter(slot => held.links(2 * slot + 1) >= 0)
    slots.map[R](slot => f(held.keys(slot), held.values(slot)))

  def firstInHashOrder[R](f: (K, V) => R): Option[R] =
    if live == 0 then None
    else
      var bucket = lowestBucket
      while buckets(bucket) == 0 do bucket += 1
      lowestBucket = bucket
      val slot = buckets(bucket) - 1
      new Some[R](f(keys(slot), values(slot)))

  def eldest[R](f: (K, V) => R): Option[R] = if live == 0 then None else new Some[R](f(keys(oldest), values(oldest)))
  def newest[R](f: (K, V) => R): Option[R] =
    var slot = slotsUsed - 1
    while slot >= oldest && links(2 * slot + 1) < 0 do slot = slotBelow(slot)
    if slot < slotsUsed - 1 then links(2 * slotsUsed - 1) = -3 - slot
    if slot < oldest then None else new Some[R](f(keys(slot), values(slot)))

  /** The next slot to try below a removed one. */
  private def slotBelow(slot: Int): Int = if links(2 * slot + 1) == -1 then slot - 1 else -3 - links(2 * slot + 1)

  private def arrays: SlotArrays[K, V] = new SlotArrays[K, V](buckets, links, keys, values)

  /** They stay consistent, since `rebuild` makes new ones. */
  private def arraysToTraverse(): SlotArrays[K, V] =
    if traversed.isEmpty && keys.length < buckets.length then traversed = new Some[SlotArrays[K, V]](arrays)
    traversed.getOrElse[SlotArrays[K, V]](arrays)

  private def findHashed(key: K, hash: Int): Int =
    val chain = links
    var slot = buckets(hash & (buckets.length - 1)) - 1
    while slot >= 0 && (chain(2 * slot) != hash || key != keys(slot)) do slot = chain(2 * slot + 1) - 1
    slot

  private def putHashed(key: K, value: V, hash: Int): Boolean =
    makeRoom()
    val slot = findHashed(key, hash)
    if slot >= 0 then values(slot) = value else insert(key, value, hash)
    slot < 0

  private def makeRoom(): Unit =
    if live + 1 >= buckets.length - (buckets.length >> 2) then rebuild(buckets.length * 2)

  private def removeAt(slot: Int): Unit =
    val bucket = links(2 * slot) & (buckets.length - 1)
    if buckets(bucket) == slot + 1 then buckets(bucket) = links(2 * slot + 1)
    else
      var before = buckets(bucket) - 1
      while links(2 * before + 1) != slot + 1 do before = links(2 * before + 1) - 1
      links(2 * before + 1) = links(2 * slot + 1)
    links(2 * slot + 1) = -1
    keys.unset(slot)
    values.unset(slot)
    live -= 1
    while oldest < slotsUsed && links(2 * oldest + 1) < 0 do oldest += 1

  @noinline private def insert(key: K, value: V, hash: Int): Unit =
    if slotsUsed == buckets.length then rebuild(buckets.length) else if slotsUsed == keys.length then addSlots()
    keys(slotsUsed) = key
    values(slotsUsed) = value
    chainSlot(buckets, links, slotsUsed, hash)
    lowestBucket = lowestBucket.min(hash & (buckets.length - 1))
    slotsUsed += 1
    live += 1

  @cold private def addSlots(): Unit =
    val count = if keys.length == 0 then 4 else buckets.length
    if keys.length == 0 then buckets = new Array[Int](buckets.length)
    links = links.resized(2 * count)
    keys = keys.resized(count)
    values = values.resized(count)
    traversed match
      case Some(held) =>
        held.buckets = buckets
        held.links = links
        held.keys = keys
        held.values = values
      case _ => ()

  /** Also closes the gaps that removals left. */
  @cold private def rebuild(capacity: Int): Unit =
    if capacity > (1 << 29) then panic("the hash table is full")
    val oldBuckets = buckets
    val oldLinks = links
    val oldKeys = keys
    val oldValues = values
    val oldSlots = slotsUsed
    buckets = new Array[Int](capacity)
    links = new Array[Int](2 * capacity)
    keys = new Array[K](capacity)
    values = new Array[V](capacity)
    traversed = None
    slotsUsed = 0
    oldest = 0
    lowestBucket = 0
    var slot = 0
    while slot < oldSlots do
      if oldLinks(2 * slot + 1) >= 0 then
        keys(slotsUsed) = oldKeys(slot)
        values(slotsUsed) = oldValues(slot)
        slotsUsed += 1
      slot += 1
    if capacity == oldBuckets.length && live > 0 then renumberChains(oldBuckets, oldLinks, oldSlots, buckets, links)
    else chainAll(oldLinks, oldSlots, buckets, links)

/** Shared by the tables without slots, and never written. */
private[scala] val unusedBuckets: Array[Int] = new Array[Int](16)

/** It is its own inverse. */
private[scala] def spreadHash(code: Int): Int = code ^ (code >>> 16)

private[scala] def bucketsFor(expectedSize: Int): Int =
  if expectedSize <= 0 then 16
  else
    val wanted = (clamp(expectedSize, 1, 1 << 28) + 1) * 4 / 3
    if wanted <= 8 then 8 else 1 << (32 - (wanted - 1).leadingZeros)

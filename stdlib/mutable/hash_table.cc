// The table behind every mutable hashed map and set.
package mutable

/** Entries lie in flat arrays in the order of insertion, and a slot is an index into those. A bucket chains its
  * slots by ascending hash, and the table doubles at three quarters full: that gives Scala 2.13's iteration order. */
private[scala] final class HashTable[K, V](expectedSize: Int):
  /** The first slot of each chain. Here and in `links`, a slot is stored plus one, so that 0 ends a chain. */
  private var buckets: Array[Int] = new Array[Int](bucketsFor(expectedSize))
  /** For each slot its hash, then the next slot of its chain. A removed slot has a negative number for that: -1, or
    * `-3 - s` if `newest` found that all slots above `s` and up to this one are removed. */
  private var links: Array[Int] = new Array[Int](2 * buckets.length)
  private var keys: Array[K] = new Array[K](buckets.length)
  private var values: Array[V] = new Array[V](buckets.length)
  private var slotsUsed: Int = 0
  /** No slot below it is in use. */
  private var oldest: Int = 0
  private var live: Int = 0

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
    val slots = Array.from[Int](if live <= 4 then new ChainedSlots(buckets, links) else Iterator.range(0, live))
    empty.withDistinct[W]:
      slots.map[TrieEntry[K, W]]: slot =>
        new TrieEntry[K, W](scrambledHash(spreadHash(links(2 * slot))), keys(slot), f(values(slot)))

  def clear(): Unit =
    if slotsUsed > 0 then
      slotsUsed = 0
      live = 0
      rebuild(buckets.length)

  // A traversal holds on to the arrays that it started with. They stay consistent, since `rebuild` makes new ones.

  def inHashOrder[R](f: (K, V) => R): Iterator[R]^{f} = atSlots[R](new ChainedSlots(buckets, links), f)
  def inInsertionOrder[R](f: (K, V) => R): Iterator[R]^{f} =
    if slotsUsed - oldest > 4 * live + 64 then rebuild(bucketsFor(live))
    val marks = links
    atSlots[R](Iterator.range(oldest, slotsUsed).filter(slot => marks(2 * slot + 1) >= 0), f)

  def newest[R](f: (K, V) => R): Option[R] =
    var slot = slotsUsed - 1
    while slot >= oldest && links(2 * slot + 1) < 0 do slot = slotBelow(slot)
    if slot < slotsUsed - 1 then links(2 * slotsUsed - 1) = -3 - slot
    if slot < oldest then None else new Some[R](f(keys(slot), values(slot)))

  /** The next slot to try below a removed one. */
  private def slotBelow(slot: Int): Int = if links(2 * slot + 1) == -1 then slot - 1 else -3 - links(2 * slot + 1)

  private def atSlots[R](slots: Iterator[Int], f: (K, V) => R): Iterator[R]^{f} =
    val slotKeys = keys
    val slotValues = values
    slots.map[R](slot => f(slotKeys(slot), slotValues(slot)))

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
    if slotsUsed == keys.length then rebuild(buckets.length)
    append(key, value, hash)
    live += 1

  private def append(key: K, value: V, hash: Int): Unit =
    val slot = slotsUsed
    slotsUsed += 1
    keys(slot) = key
    values(slot) = value
    val bucket = hash & (buckets.length - 1)
    var before = -1
    var after = buckets(bucket) - 1
    while after >= 0 && links(2 * after) <= hash do
      before = after
      after = links(2 * after + 1) - 1
    links(2 * slot) = hash
    links(2 * slot + 1) = after + 1
    if before < 0 then buckets(bucket) = slot + 1 else links(2 * before + 1) = slot + 1

  /** Also closes the gaps that removals left. */
  @cold private def rebuild(capacity: Int): Unit =
    if capacity > (1 << 29) then panic("the hash table is full")
    val oldLinks = links
    val oldKeys = keys
    val oldValues = values
    val oldSlots = slotsUsed
    buckets = new Array[Int](capacity)
    links = new Array[Int](2 * capacity)
    keys = new Array[K](capacity)
    values = new Array[V](capacity)
    slotsUsed = 0
    oldest = 0
    var slot = 0
    while slot < oldSlots do
      if oldLinks(2 * slot + 1) >= 0 then append(oldKeys(slot), oldValues(slot), oldLinks(2 * slot))
      slot += 1

/** It is its own inverse. */
private[scala] def spreadHash(code: Int): Int = code ^ (code >>> 16)

private[scala] def bucketsFor(expectedSize: Int): Int =
  if expectedSize <= 0 then 16
  else
    val wanted = (clamp(expectedSize, 1, 1 << 28) + 1) * 4 / 3
    if wanted <= 8 then 8 else 1 << (32 - (wanted - 1).leadingZeros)

/** It reads each link before it gives out the slot, so the entry just seen may be removed. */
private[scala] final class ChainedSlots(buckets: Array[Int], links: Array[Int]) extends Iterator[Int]:
  private var nextBucket: Int = 0
  private var slot: Int = -1
  def hasNext: Boolean =
    if slot >= 0 && links(2 * slot + 1) < 0 then slot = slotAfterRemoved(links, buckets(nextBucket - 1) - 1, slot)
    while slot < 0 && nextBucket < buckets.length do
      slot = buckets(nextBucket) - 1
      nextBucket += 1
    slot >= 0
  def next(): Int =
    if !hasNext then exhausted()
    val result = slot
    slot = links(2 * result + 1) - 1
    result

/** Where a traversal goes on if the entry that was due has been removed. A chain is ordered by hash and then by slot,
  * so its place can be found. */
@cold private[scala] def slotAfterRemoved(links: Array[Int], firstInChain: Int, removed: Int): Int =
  var slot = firstInChain
  val hash = links(2 * removed)
  while slot >= 0 && (links(2 * slot) < hash || (links(2 * slot) == hash && slot < removed)) do
    slot = links(2 * slot + 1) - 1
  slot

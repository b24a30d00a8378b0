// Going through a `HashTable`, which may change meanwhile.
package mutable

/** The arrays of a table, as its traversals see them. They follow the table while its slots keep their numbers. */
private[scala] final class SlotArrays[K, V](
    var buckets: Array[Int], var links: Array[Int], var keys: Array[K], var values: Array[V])

/** It reads each link before it gives out the slot, so the entry just seen may be removed. */
private[scala] final class ChainedSlots[K, V](arrays: SlotArrays[K, V]) extends Iterator[Int]:
  private var nextBucket: Int = 0
  private var slot: Int = -1
  def hasNext: Boolean =
    val buckets = arrays.buckets
    if slot >= 0 && arrays.links(2 * slot + 1) < 0 then
      slot = slotAfterRemoved(arrays.links, buckets(nextBucket - 1) - 1, slot)
    if slot < 0 then
      var bucket = nextBucket
      while bucket < buckets.length && buckets(bucket) == 0 do bucket += 1
      if bucket < buckets.length then slot = buckets(bucket) - 1
      nextBucket = (bucket + 1).min(buckets.length)
    slot >= 0
  def next(): Int =
    if !hasNext then exhausted()
    val result = slot
    slot = arrays.links(2 * result + 1) - 1
    result

/** Where a traversal goes on if the entry that was due has been removed. A chain is ordered by hash and then by slot,
  * so its place can be found. */
@cold private[scala] def slotAfterRemoved(links: Array[Int], firstInChain: Int, removed: Int): Int =
  var slot = firstInChain
  val hash = links(2 * removed)
  while slot >= 0 && (links(2 * slot) < hash || (links(2 * slot) == hash && slot < removed)) do
    slot = links(2 * slot + 1) - 1
  slot

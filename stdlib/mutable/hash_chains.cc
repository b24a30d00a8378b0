// Making the chains of a `HashTable`. None of it depends on keys or values, so a program needs one copy.
package mutable

/** Puts a slot into its bucket's chain, after those of the same hash. */
private[scala] def chainSlot(buckets: Array[Int], links: Array[Int], slot: Int, hash: Int): Unit =
  val bucket = hash & (buckets.length - 1)
  var before = -1
  var after = buckets(bucket) - 1
  while after >= 0 && links(2 * after) <= hash do
    before = after
    after = links(2 * after + 1) - 1
  links(2 * slot) = hash
  links(2 * slot + 1) = after + 1
  if before < 0 then buckets(bucket) = slot + 1 else links(2 * before + 1) = slot + 1

/** Chains the slots in use of a table anew, without the gaps between them. */
@noinline private[scala] def chainAll(
    oldLinks: Array[Int], oldSlots: Int, buckets: Array[Int], links: Array[Int]): Unit =
  var kept = 0
  for slot <- 0 until oldSlots do
    if oldLinks(2 * slot + 1) >= 0 then
      chainSlot(buckets, links, kept, oldLinks(2 * slot))
      kept += 1

/** As `chainAll`, for as many buckets as before. The chains then stay as they are, and only their numbers change. */
@noinline private[scala] def renumberChains(
    oldBuckets: Array[Int], oldLinks: Array[Int], oldSlots: Int, buckets: Array[Int], links: Array[Int]): Unit =
  // From an old slot to its new one, both plus one.
  val renumbered = new Array[Int](oldSlots + 1)
  var kept = 0
  for slot <- 0 until oldSlots do
    // No branch, since the gaps lie at random. The next slot overwrites a removed one.
    val next = oldLinks(2 * slot + 1)
    links(2 * kept) = oldLinks(2 * slot)
    links(2 * kept + 1) = next
    kept += 1 - (next >>> 31)
    renumbered(slot + 1) = kept
  for slot <- 0 until kept do links(2 * slot + 1) = renumbered(links(2 * slot + 1))
  for bucket <- 0 until buckets.length do buckets(bucket) = renumbered(oldBuckets(bucket))

// Sorting by an `Ordering`, with few comparisons or none.
//
// A comparison often follows two pointers and computes two keys, and its outcome cannot be predicted. But the library's
// orderings can give each element a *rank*: a `Long` that never falls along the order. It is the whole of a number, the
// start of a string, or the rank of a tuple's first element. So the ranks are taken once and sorted by their bits, and
// only elements of equal rank are compared:
//
//     elements          (2, "b")  (1, "z")  (2, "a")
//     ranks             2         1         2
//     by rank           (1, "z")  (2, "b")  (2, "a")
//     each tie sorted   (1, "z")  (2, "a")  (2, "b")

/** Stable, and in place. */
private[scala] def sortInOrder[A, B >: A](items: Array[A], ord: Ordering[B]^): Unit =
  if !ord.hasSortRanks then sortStably[A](items, (a, b) => ord.lt(a, b))
  else if items.length > 1 then
    val ranks = Array.tabulate[Long](items.length)(index => ord.sortRank(items(index)))
    val origins = sortRanks(ranks)
    val unsorted = items.clone()
    for index <- 0 until items.length do items(index) = unsorted(origins(index))
    if !ord.hasExactSortRanks then
      var start = 0
      while start < ranks.length do
        var end = start + 1
        while end < ranks.length && ranks(end) == ranks(start) do end += 1
        if end - start > 1 then mergeSort[A](items, start, end, unsorted, (a, b) => ord.lt(a, b))
        start = end

/** Sorts them, and gives the index that each had. Equal ones keep their order. */
@noinline private[scala] def sortRanks(ranks: Array[Long]): Array[Int] =
  val origins = Array.tabulate[Int](ranks.length)(index => index)
  if ranks.length > largestBucket then
    distributeRanks(ranks, origins, new Array[Long](ranks.length), new Array[Int](ranks.length), 0, ranks.length)
  for next <- 1 until ranks.length do
    val rank = ranks(next)
    val origin = origins(next)
    var hole = next
    while hole > 0 && rank < ranks(hole - 1) do
      ranks(hole) = ranks(hole - 1)
      origins(hole) = origins(hole - 1)
      hole -= 1
    ranks(hole) = rank
    origins(hole) = origin
  origins

/** Insertion sorts up to this many. */
private[scala] def largestBucket: Int = 16

/** Puts a stretch into buckets by the highest bits in which its ranks differ, and so each bucket that is still large.
  * Each level settles at least five bits. */
private[scala] def distributeRanks(
    ranks: Array[Long], origins: Array[Int], spareRanks: Array[Long], spareOrigins: Array[Int], from: Int, until: Int
): Unit =
  var lowest = Long.MaxValue
  var highest = Long.MinValue
  var index = from
  while index < until do
    lowest = lowest.min(ranks(index))
    highest = highest.max(ranks(index))
    index += 1
  if lowest != highest then
    val bits = (32 - (until - from).leadingZeros).min(11)
    val shift = (64 - Long.numberOfLeadingZeros(highest - lowest) - bits).max(0)
    def bucketOf(rank: Long): Int = ((rank - lowest) >>> shift).toInt
    val places = new Array[Int](bucketOf(highest) + 1)
    index = from
    while index < until do
      places(bucketOf(ranks(index))) += 1
      index += 1
    var start = from
    for bucket <- 0 until places.length do
      val size = places(bucket)
      places(bucket) = start
      start += size
    index = from
    while index < until do
      val bucket = bucketOf(ranks(index))
      val place = places(bucket)
      places(bucket) = place + 1
      spareRanks(place) = ranks(index)
      spareOrigins(place) = origins(index)
      index += 1
    Array.copy[Long](spareRanks, from, ranks, from, until - from)
    Array.copy[Int](spareOrigins, from, origins, from, until - from)
    start = from
    places.foreach[Unit]: end =>
      if end - start > largestBucket then distributeRanks(ranks, origins, spareRanks, spareOrigins, start, end)
      start = end

// Sorting by an `Ordering`, with few comparisons or none.
//
// A comparison often follows two pointers and computes two keys, and its outcome cannot be predicted. But the library's
// orderings can give each element *ranks*: `Long`s that never fall along the order. A rank is the whole of a number, or
// the start of a string, and a tuple has those of its elements. So the first ranks are taken once and sorted by their
// bits, then the second ones of each tie, and only elements that agree in all are compared:
//
//     elements          (2, 7, "b")  (1, 9, "z")  (2, 7, "a")  (2, 5, "c")
//     by first rank     (1, 9, "z")  (2, 7, "b")  (2, 7, "a")  (2, 5, "c")
//     by second rank    (1, 9, "z")  (2, 5, "c")  (2, 7, "b")  (2, 7, "a")
//     by comparing      (1, 9, "z")  (2, 5, "c")  (2, 7, "a")  (2, 7, "b")

/** Stable, and in place. A long array is ranked in parts, which are then merged, so that the table stays small. */
private[scala] def sortByKey[A, K](items: Array[A], key: A => K, ord: Ordering[K]^): Unit =
  val lessThan: (A, A) ->{key, ord} Boolean = (a, b) => ord.lt(key(a), key(b))
  if ord.sortRanks == 0 || items.length <= longestUnranked then sortStably[A](items, lessThan)
  else
    val table = new RankTable(items.length.min(longestRanked))
    val scratch = new Array[A](table.ranks.length.max(items.length / 2))

    // The element at `base` has the first place in the table.
    def sortByRank(base: Int, from: Int, until: Int, level: Int): Unit =
      var place = from
      while place < until do
        table.ranks(place) = ord.sortRank(key(items(base + place)), level)
        place += 1
      table.sort(from, until)
      Array.copy[A](items, base + from, scratch, from, until - from)
      place = from
      while place < until do
        items(base + place) = scratch(table.origins(place))
        place += 1
      val hasNextRank = ord.sortRanks > 1 && level + 1 < ord.sortRanks
      place = if hasNextRank || !ord.hasExactSortRanks then from else until
      while place < until do
        val end = table.endOfTie(place, until)
        if hasNextRank && end - place > longestUnranked then sortByRank(base, place, end, level + 1)
        else if end - place > 1 then mergeSort[A](items, base + place, base + end, scratch, lessThan)
        place = end

    // It halves as the merge sort does, which then finds each part in order.
    def sortParts(from: Int, until: Int): Unit =
      if until - from <= longestRanked then sortByRank(from, 0, until - from, 0)
      else
        sortParts(from, from + (until - from) / 2)
        sortParts(from + (until - from) / 2, until)

    sortParts(0, items.length)
    if items.length > longestRanked then mergeSort[A](items, 0, items.length, scratch, lessThan)

/** Up to this many elements, comparing costs less. */
private[scala] def longestUnranked: Int = 8

private[scala] def longestRanked: Int = 1 << 17

/** Ranks, and after a sort the place that each came from. */
private[scala] final class RankTable(size: Int):
  val ranks: Array[Long] = new Array[Long](size)
  val origins: Array[Int] = new Array[Int](size)
  private val spareRanks: Array[Long] = new Array[Long](size)
  private val spareOrigins: Array[Int] = new Array[Int](size)

  /** Insertion sorts up to this many. */
  private def largestBucket: Int = 16

  @noinline def endOfTie(start: Int, until: Int): Int =
    var end = start + 1
    while end < until && ranks(end) == ranks(start) do end += 1
    end

  /** Equal ranks keep their order. */
  @noinline def sort(from: Int, until: Int): Unit =
    var next = from
    while next < until do
      origins(next) = next
      next += 1
    if until - from > largestBucket then distribute(from, until)
    next = from + 1
    while next < until do
      val rank = ranks(next)
      val origin = origins(next)
      var hole = next
      while hole > from && rank < ranks(hole - 1) do
        ranks(hole) = ranks(hole - 1)
        origins(hole) = origins(hole - 1)
        hole -= 1
      ranks(hole) = rank
      origins(hole) = origin
      next += 1

  /** Puts a stretch into buckets by the highest bits in which its ranks differ, and so each bucket that is still large.
    * Each level settles at least five bits. */
  private def distribute(from: Int, until: Int): Unit =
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
        if end - start > largestBucket then distribute(start, end)
        start = end

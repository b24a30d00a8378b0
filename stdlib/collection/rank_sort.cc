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

/** Stable, and in place. */
private[scala] def sortInOrder[A, B >: A](items: Array[A], ord: Ordering[B]^): Unit =
  if ord.sortRanks == 0 then sortStably[A](items, (a, b) => ord.lt(a, b))
  else if items.length > 1 then
    val table = new RankTable(items.length)
    def sort(from: Int, until: Int, level: Int): Unit =
      var index = from
      while index < until do
        table.ranks(index) = ord.sortRank(items(table.origins(index)), level)
        index += 1
      table.sort(from, until)
      val isRanked = ord.sortRanks > 1 && level + 1 < ord.sortRanks
      var start = if isRanked || !ord.hasExactSortRanks then from else until
      while start < until do
        val end = table.endOfTie(start, until)
        if end - start > 1 then
          if isRanked then sort(start, end, level + 1)
          else if !ord.hasExactSortRanks then
            mergeSort[Int](table.origins, start, end, table.spareOrigins, (a, b) => ord.lt(items(a), items(b)))
        start = end
    sort(0, items.length, 0)
    val unsorted = items.clone()
    var index = 0
    while index < items.length do
      items(index) = unsorted(table.origins(index))
      index += 1

/** Ranks, each beside the index of the element that it came from. */
private[scala] final class RankTable(size: Int):
  val ranks: Array[Long] = new Array[Long](size)
  val origins: Array[Int] = Array.tabulate[Int](size)(index => index)
  val spareOrigins: Array[Int] = new Array[Int](size)
  private val spareRanks: Array[Long] = new Array[Long](size)

  /** Insertion sorts up to this many. */
  private def largestBucket: Int = 16

  @noinline def endOfTie(start: Int, until: Int): Int =
    var end = start + 1
    while end < until && ranks(end) == ranks(start) do end += 1
    end

  /** Equal ranks keep their order. */
  @noinline def sort(from: Int, until: Int): Unit =
    if until - from > largestBucket then distribute(from, until)
    var next = from + 1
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

// Sorting by comparisons, and the enumeration of orders and choices.

private[scala] def sortStably[A](items: Array[A], lessThan: (A, A) => Boolean): Unit =
  mergeSort[A](items, 0, items.length, new Array[A](items.length / 2), lessThan)

/** It takes short runs by insertion, and so is stable. `scratch` has room for half of the elements. */
private[scala] def mergeSort[A](
    items: Array[A], start: Int, end: Int, scratch: Array[A], lessThan: (A, A) => Boolean): Unit =
  def insertionSort(from: Int, until: Int): Unit =
    var next = from + 1
    while next < until do
      val x = items(next)
      var hole = next
      while hole > from && lessThan(x, items(hole - 1)) do
        items(hole) = items(hole - 1)
        hole -= 1
      items(hole) = x
      next += 1

  // Only the left run moves aside. What remains of the right run at the end is already in place.
  def merge(from: Int, middle: Int, until: Int): Unit =
    val leftLength = middle - from
    Array.copy[A](items, from, scratch, 0, leftLength)
    var left = 0
    var right = middle
    var target = from
    while left < leftLength && right < until do
      val rival = items(right)
      var chosen: A = scratch(left)
      var step = 0
      // This form compiles to conditional moves. A branch here could not be predicted.
      if lessThan(rival, chosen) then
        chosen = rival
        step = 1
      items(target) = chosen
      right += step
      left += 1 - step
      target += 1
    Array.copy[A](scratch, left, items, target, leftLength - left)

  def sort(from: Int, until: Int): Unit =
    if until - from <= 12 then insertionSort(from, until)
    else
      val middle = from + (until - from) / 2
      sort(from, middle)
      sort(middle, until)
      if lessThan(items(middle), items(middle - 1)) then merge(from, middle, until)

  sort(start, end)

/** The elements with equal ones side by side, each with the number of its group. Groups are in order of first
  * occurrence. */
private[scala] def ranked[A](items: IterableOnce[A]): Array[(A, Int)] =
  val ranks = new mutable.HashTable[A, Int](0)
  val result = Array.from[(A, Int)](items.iterator.map[(A, Int)](x => (x, ranks.getOrElseUpdate(x, ranks.size))))
  sortStably[(A, Int)](result, (a, b) => a._2 < b._2)
  result

/** The permutations, in lexicographic order of ranks. */
private[scala] def arrangements[A](items: IterableOnce[A]): Iterator[List[A]] =
  val order = ranked[A](items)
  def advance(): Boolean =
    var pivot = order.length - 2
    while pivot >= 0 && order(pivot)._2 >= order(pivot + 1)._2 do pivot -= 1
    if pivot >= 0 then
      var high = order.length - 1
      while order(high)._2 <= order(pivot)._2 do high -= 1
      order.swap(pivot, high)
      for offset <- 1 to (order.length - 1 - pivot) / 2 do order.swap(pivot + offset, order.length - offset)
    pivot >= 0
  Iterator.from(0)
    .takeWhile(n => n == 0 || advance())
    .map[List[A]](n => List.tabulate[A](order.length)(i => order(i)._1))

/** The combinations of `n` elements, in lexicographic order of ranks. */
private[scala] def selections[A](items: IterableOnce[A], n: Int): Iterator[List[A]] =
  val pool = ranked[A](items)
  val possible = n >= 0 && n <= pool.length
  val chosen = Array.tabulate[Int](if possible then n else 0)(i => i)
  // Moves the last choice that can move to the next group, and puts the later ones right behind it.
  def advance(position: Int): Boolean =
    position >= 0 && {
      var target = chosen(position)
      while target < pool.length && pool(target)._2 == pool(chosen(position))._2 do target += 1
      if target + n - position > pool.length then advance(position - 1)
      else
        for i <- position until n do chosen(i) = target + i - position
        true
    }
  Iterator.from(0)
    .takeWhile(round => if round == 0 then possible else advance(n - 1))
    .map[List[A]](round => List.tabulate[A](n)(i => pool(chosen(i))._1))

// A range answers from its bounds what the list of its elements answers by walking.

def agree[A](range: IndexedSeq[A], model: List[A], probes: List[A])(ord: Ordering[A])(using Numeric[A]): Unit =
  assert(range == model && model == range && range.hashCode == model.hashCode, range)
  assert(range.sum == model.sum && range.minOption(using ord) == model.minOption, range)
  assert(range.maxOption(using ord) == model.maxOption, range)
  assert(range.lastOption == model.lastOption && range.reverseIterator.toList == model.reverse, range)
  assert(range.sorted(using ord) == model.sorted && range.sliding(2, 3).toList == model.sliding(2, 3).toList, range)
  assert(range.grouped(3).toList == model.grouped(3).toList, range)
  for n <- List(-1, 0, 2, 9) do
    assert(range.take(n) == model.take(n) && range.drop(n) == model.drop(n), (range, n))
    assert(range.takeRight(n) == model.takeRight(n) && range.dropRight(n) == model.dropRight(n), (range, n))
    assert(range.lengthCompare(n) == model.length.compare(n) && range.lift(n) == model.lift(n), (range, n))
    assert(range.iterator.drop(n).toList == model.drop(n), (range, n))
  for x <- probes do
    assert(range.contains(x) == model.contains(x) && range.indexOf(x, 1) == model.indexOf(x, 1), (range, x))
    assert(range.span(_ != x) == model.span(_ != x) && range.lastIndexOf(x, 2) == model.lastIndexOf(x, 2), (range, x))

def main(using Console): Unit =
  for (start, end) <- List((0, 0), (-3, 4), (5, -1), (2, 3)); step <- List(1, -1, 3, -2) do
    val closed = Iterator.iterate(start)(_ + step).takeWhile(n => if step > 0 then n <= end else n >= end).toList
    val probes = List(start, end, 1, 7)
    agree(start to end by step, closed, probes)(Ordering.Int)
    agree(start until end by step, closed.filter(_ != end), probes)(Ordering.Int)
    agree(start.toLong to end by step, closed.map(_.toLong), probes.map(_.toLong))(Ordering.Long)
    agree(start.toLong until end by step, closed.filter(_ != end).map(_.toLong), probes.map(_.toLong))(Ordering.Long)

  val ints = Int.MinValue to Int.MaxValue
  println((ints.head, ints.last, ints(5), ints.sum, ints.max, ints.takeRight(2).toList, ints.init.last, ints.lift(0)))
  // out: (-2147483648,2147483647,-2147483643,-2147483648,2147483647,List(2147483646, 2147483647),2147483646,Some(-2147483648))
  println((ints.indexWhere(_ % 5 == 0, 2), ints.takeWhile(_ % 5 != 0), ints == ints.tail, ints.grouped(2).next().toList))
  // out: (3,Range -2147483648 to -2147483646,false,List(-2147483648, -2147483647))
  val longs = Long.MinValue to Long.MaxValue
  println((longs.last, longs.contains(7L), longs.dropRight(1).max, longs.reverse.drop(1).head, longs.takeRight(1).toList))
  // out: (9223372036854775807,true,9223372036854775806,9223372036854775806,List(9223372036854775807))
  println(((1L to 4000000000L).sum, (0L until 1L << 50 by 7).contains(7L << 40), ('a' to 'z').drop(2).contains('b')))
  // out: (8000000002000000000,true,false)
  ints.length
  // err: has more than Int.MaxValue elements
  // exit: 101

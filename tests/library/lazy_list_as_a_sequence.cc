// A `LazyList` has the methods of a sequence, and a pure one converts to a `Seq`. Endless ones show what stays lazy.

def second(items: Seq[Int]): Int = items match
  case Seq(_, _) => -1
  case _ +: rest => rest.head
  case _ => 0

def sum(items: LazyList[Int]^, count: Int): Int = items match
  case LazyList(first, rest*) if count > 0 => first + sum(rest, count - 1)
  case _ => 0

def main(using Console): Unit =
  val naturals = LazyList.from(1)
  val asSeq: Seq[Int] = naturals
  println((second(naturals), asSeq.drop(3).take(2).toList, asSeq.takeWhile(_ < 3).toList, asSeq.zipWithIndex(2), asSeq.lift(4)))
  // out: (2,List(4, 5),List(1, 2),(3,2),Some(5))
  println((sum(naturals, 4), naturals match { case LazyList() | LazyList(_, _) => 0; case LazyList(a, b, _*) => a + b }))
  // out: (10,3)
  println(sum(naturals.map { n => print(s"$n "); n }, 2)) // out: 1 2 3 3
  println((naturals.init.dropRight(2).head, naturals.tails.drop(2).next().head, naturals.indexOfSlice(List(7, 8)), naturals.lengthCompare(5)))
  // out: (1,3,6,1)
  println(naturals.updated(1, 0).patch(2, List(9, 9), 1).diff(List(9)).prependedAll(List(-1)).take(5).toList)
  // out: List(-1, 1, 0, 9, 4)
  val few = LazyList(5, 1, 3)
  println((few.sorted.toList, few.takeRight(2).toList, few.groupBy(_ > 2)(true).toList, few.zipWithIndex.unzip._2.toList, few.tails.size))
  // out: (List(1, 3, 5),List(1, 3),List(5, 3),List(0, 1, 2),4)
  println((few == List(5, 1, 3), Vector(5, 1) != few, List(5, 1, 3).startsWith(few), few.inits.size)) // out: (true,true,true,4)
  val evens: Stream[Int] = Stream.cons(0, Stream.from(1).map(_ * 2))
  println((evens.take(3).mkString, "ab".toStream.last)) // out: (024,b)

// An operation gives the kind of collection that it was called on, and every companion has the usual factories.
import scala.collection.immutable.{ArraySeq, ListMap, ListSet, Queue, TreeMap, TreeSet}
import scala.collection.mutable.{ArrayBuffer, ListBuffer}

def main(using Console): Unit =
  val queue: Queue[Int] = (0 +: Queue(1, 2).appendedAll(List(3))).updated(0, 9).scanLeft(0)(_ + _).collect { case n if n > 0 => n }
  val frozen: ArraySeq[Any] = (ArraySeq.range(0, 3) :+ 7).padTo(5, "x").patch(0, Nil, 1)
  val buffer: ArrayBuffer[Int] = ArrayBuffer.fill(2, 2)(1).flatten.prepended(0).concat(List(5)).scanRight(0)(_ + _)
  val ends: (ListBuffer[Char], ListBuffer[Int]) = ListBuffer.iterate('a', 2)(c => (c + 1).toChar).zipWithIndex.unzip
  println((queue, frozen, buffer, ends))
  // out: (Queue(9, 10, 12, 15),ArraySeq(1, 2, 7, x),ArrayBuffer(9, 9, 8, 7, 6, 5, 0),(ListBuffer(a, b),ListBuffer(0, 1)))
  val word: String = "<" ++: "sun".appendedAll("day") :++ ">"
  val ordered: ListMap[Int, Char] = ListMap('z' -> 1, 'a' -> 2).map(_.swap).updatedWith(1)(_.map(_.toUpper)).concat(List(0 -> 'q'))
  val sorted = TreeSet(3, 1).flatMap(n => List(n, -n)) - 1
  val counts: mutable.HashMap[Int, Int] = mutable.HashMap(1 -> 2, 5 -> 6).map(_.swap) -- List(6)
  println((word, ordered, sorted, counts, TreeMap(2 -> 1, 1 -> 2).map((k, v) => (-k, v)), ListSet(5, 4, 3, 2, 1) + 4))
  // out: (<sunday>,ListMap(1 -> Z, 2 -> a, 0 -> q),TreeSet(-3, -1, 3),HashMap(2 -> 1),TreeMap(-2 -> 1, -1 -> 2),ListSet(5, 4, 3, 2, 1))
  case class Unordered(n: Int)
  println((TreeSet(1, 2).flatMap(n => List(Unordered(n))), TreeMap(1 -> 2).collect { case (k, v) => (Unordered(k), v) }))
  // out: (Set(Unordered(1), Unordered(2)),Map(Unordered(1) -> 2))

  println((Set.tabulate(2, 2)(_ + _), Seq.tabulate(1, 2, 2)(_ + _ + _), List.range('a', 'd'), Vector.range(5L, 0L, -2L)))
  // out: (Set(Set(0, 1), Set(1, 2)),List(List(List(0, 1), List(1, 2))),List(a, b, c),Vector(5, 3, 1))
  println((Seq.unfold(3)(n => Option.when(n > 0)((n, n - 1))), IndexedSeq.concat(List(1), Set(2)), Array.fill(1, 1, 1, 2)(7)(0)(0)(0).sum))
  // out: (List(3, 2, 1),Vector(1, 2),14)
  val numbers: IArray[Any] = IArray.tabulate(3)(_ * 0.5)
  println((numbers(1), numbers.length, numbers.map(_.toString).last, IArray(1, 2) match { case IArray(a, b) => a + b }))
  // out: (0.5,3,1.0,3)

// The rarer parts of the collections, strings, functions and the JVM's classes.
import scala.util.control.TailCalls.*

def depth(n: Int): TailRec[Int] = if n == 0 then done(0) else tailcall(depth(n - 1)).map(_ + 1)

def main(using Console): Unit =
  println((Iterator(1, 2, 3).grouped(2).withPadding(0).map(_.sum).toList, Iterator(1, 2).sliding(3).withPartial(false).size))
  // out: (List(3, 3),0)
  val view = List(3, 1, 2).view.map(_ * 2)
  println((view(1), view.reverse.tail.toList, view.sorted.init.toList, view.sliding(2).map(_.sum).toList, view.groupBy(_ > 2)(true).size))
  // out: (2,List(2, 6),List(2, 4),List(8, 6),2)
  val lengths = Map("a" -> "xy", "b" -> "").view.mapValues(_.length)
  println((lengths.contains("a"), lengths.filter(_._2 > 0).get("b"), lengths.keySet)) // out: (true,None,Set(a, b))
  println((List(1, 2).sizeCompare(Set(1)), Vector(1, 3, 5).search(5, 0, 2), List(2, 0, 7).collect(Vector("x", "y", "z"))))
  // out: (1,InsertionPoint(2),List(z, x))
  println((HashMap(1 -> 1, 2 -> 2).merged(HashMap(2 -> 5))((a, b) => (a._1, a._2 + b._2)), List[Byte](100, 100).sum, "ab".sum.toInt))
  // out: (HashMap(1 -> 1, 2 -> 7),-56,195)
  val deque = mutable.ArrayDeque(1, 2, 3).flatMapInPlace(n => List(n, n)).patchInPlace(1, List(8), 2).padToInPlace(7, 0).sliceInPlace(1, 9)
  println((deque.removeLastWhile(_ == 0), deque.removeAll(_ == 3), deque)) // out: (List(0, 0),List(3, 3),ArrayDeque(8, 2))

  val array = Array(5, 4, 3, 2, 1)
  Arrays.sort(array, 1, 4)
  Arrays.fill(array, 4, 5, 9)
  println((Arrays.toString(array), Arrays.binarySearch(array, 1, 5, 7), Arrays.copyOfRange(array, 4, 6).toList, Arrays.hashCode(Array(1, 2))))
  // out: ([5, 2, 3, 4, 9],-5,List(9, 0),994)
  val (ours, theirs) = (new StringBuilder("abcb"), new java.lang.StringBuilder("ab"))
  ours.reverse
  ours.length = 3
  theirs.append(Array('c', 'd')).reverse()
  println((ours, ours.indexOf("bc"), ours.lastIndexOf("x"), ours.indexOf('c'), theirs)) // out: (abc,1,-1,2,dcba)
  println((" a\n   b".indent(-2).replace("\n", "|"), "Hello".regionMatches(true, 1, "xEL", 1, 2), 'a'.to('e', 2).mkString))
  // out: (a| b|,true,ace)
  println((java.lang.Long.parseLong("-ff", 16), Integer.valueOf("12") + 1, java.lang.Double.toHexString(0.75), Character.toUpperCase(97)))
  // out: (-255,13,0x1.8p-1,65)

  val halve: PartialFunction[Int, Int] = { case n if n % 2 == 0 => n / 2 }
  println((halve.compose((s: String) => s.length).lift("ab"), halve.runWith(print)(3), PartialFunction.cond(3) { case 2 => true }))
  // out: (Some(1),false,false)
  val nested: Either[Either[String, Int], Int] = Left(Right(1))
  println((nested.joinLeft, Right(2).withLeft[String].right.get, Left(Exception("e")).toTry.isFailure, depth(5000).result))
  // out: (Right(1),2,true,5000)
  val cells = mutable.ArraySeq.fill(3)(0)
  val before = cells.toSeq
  cells.synchronized(synchronized { cells(1) = -1 })
  println((before, cells.sortInPlace(), Set(1, 2).withFilter(_ > 1).map(-_), "a\nb".lines.size, List.fill(1, 1, 1, 2)(0).flatten.flatten))
  // out: (ArraySeq(0, 0, 0),ArraySeq(-1, 0, 0),Set(-2),2,List(List(0, 0)))
  import scala.math.Integral.Implicits.*
  println((7 /% 2, new String("a"), 300.byteValue)) // out: ((3,1),a,44)
  Predef.println(Predef.augmentString("ab").reverse) // out: ba
  println(List("", "a", "abc").map(text => text.tail + "|" + text.init)) // out: List(|, |, bc|ab)
  val heap = mutable.PriorityQueue.empty[BigInt](using Ordering.BigInt.reverse)
  heap.enqueue(List[BigInt](3, 2)*)
  heap.enqueue(5, 1)
  val anyMap: AnyMap[Int, Int] = mutable.Map(1 -> 2, 3 -> 4)
  val job: Runnable^ = () => print(anyMap.filter(_._1 > 1).get(3))
  job.run()
  println((heap.dequeueAll, (1 to 5).grouped(3).toList, (1 to 3).sliding(2).toList))
  // out: Some(4)(ArraySeq(1, 2, 3, 5),List(Range 1 to 3, Range 4 to 5),List(Vector(1, 2), Vector(2, 3)))

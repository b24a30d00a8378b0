import java.util.concurrent.atomic.{AtomicBoolean, AtomicInteger, AtomicReference}
import java.util.{Comparator, Objects}
import scala.collection.immutable.{SortedMap, TreeSet}

class Point(val x: Int, val y: Int) extends Equals:
  def canEqual(that: Any): Boolean = true
  override def hashCode: Int = Objects.hash(x, y)

def describe(names: List[String]): String = "names"
def describe(sizes: Vector[Int])(using DummyImplicit): String = "sizes"

def main(using Console): Unit =
  val ids = new AtomicInteger
  println((ids.incrementAndGet(), ids.getAndAdd(5), ids.compareAndSet(1, 0), ids.get, ids)) // out: (1,1,false,6,6)
  println((AtomicBoolean().getAndSet(true), AtomicReference("a").updateAndGet(_ * 2))) // out: (false,aa)
  println(Point(1, 2).hashCode) // out: 994
  val byLength: Comparator[String] = (a, b) => a.length - b.length
  println(List("a", "ccc", "bb").sorted(using byLength.reversed)) // out: List(ccc, bb, a)
  println((Equiv.by((s: String) => s.length).equiv("a", "b"), false < true, describe(Vector(1)))) // out: (true,true,sizes)
  println(List(7.formatted("%03d"), 2.5.formatted("%.2f"), "%s!".formatted("hi"))) // out: List(007, 2.50, hi!)
  println((TreeSet.newBuilder[Int] += 2 += 1).result()) // out: TreeSet(1, 2)
  println((SortedMap.newBuilder[Int, Int] += 2 -> 1).result()) // out: TreeMap(2 -> 1)
  val (low, high) = (0 +: (for n <- (1 to 6).view if n != 2 yield n) :+ 9).span(_ < 4)
  println((low.toList, high.splitAt(1)._2.toList, low.zipWithIndex.unzip._2.sum)) // out: (List(0, 1, 3),List(5, 6, 9),3)
  val row = List(3, 1, 2).view
  println(row.padTo(4, 0).patch(0, List(9), 1).updated(1, 7).sortWith(_ > _).toList) // out: List(9, 7, 2, 0)
  println((row.tails.map(_.size).toList, row.startsWith(List(1), 1), row.findLast(_ > 1))) // out: (List(3, 2, 1, 0),true,Some(2))
  println(row.map(n => List(n, -n)).transpose.map(_.sum).toList) // out: List(6, -6)
  println(((10 /: List(1, 2))(_ - _), (List(1, 2) :\ 10)(_ - _), Random(1).shuffle(Set(1, 2, 3)).size)) // out: (7,9,3)

trait Monoid[A] { def empty: A; def add(a: A, b: A): A }
given Monoid[Int] = new { def empty = 0; def add(a: Int, b: Int) = a + b }
def optional[A](using item: Monoid[A]): Monoid[Option[A]] = new:
  def empty = None
  def add(a: Option[A], b: Option[A]) = (a ++ b).reduceOption(item.add)

def drain(levels: Seq[Int]): Seq[Int] = levels.map(_ - 1)
def sizes(array: Array[?], map: mutable.Map[?, ? <: String]): Int = array.length + map.values.map(_.length).sum
def tagged[T](tag: T, set: Set[?]): (T, Int) = (tag, set.size)
def length[A](value: A)(using A =:= String): Int = value.length + (value: String).size

open class Counter:
  var count = 0
  def step(): this.type = { count += 1; this }
class Doubler extends Counter { def doubled = count * 2 }

extension [T](grid: Array[Array[T]])
  def apply(at: (Int, Int)): T = grid(at._1)(at._2)
  def update(at: (Int, Int), value: T): Unit = grid(at._1)(at._2) = value

def main(using Console): Unit =
  println(optional[Int].add(Some(1), Some(2)))  // out: Some(3)
  println(Iterator.iterate(Vector(4, 6))(drain).drop(2).next())  // out: Vector(2, 4)
  println(tagged[Long](sizes(Array(1.0), mutable.Map(1 -> "ab")), Set('a')))  // out: (3,1)
  println(length("ab") + Doubler().step().step().doubled)  // out: 8
  val totals: mutable.Map[Int, Long] = mutable.Map().withDefaultValue(0)
  val grid = Array(Array(1, 2))
  grid((0, 1)) += 5
  println(totals(1) + grid((0, 1)))  // out: 7
  val slots = List(Some(1), None, Some(3))
  println(slots.collect(slot => slot match { case Some(n) if slot.nonEmpty => n * 10 }))  // out: List(10, 30)
  println(slots.collect(_.size match { case 0 => "none" }) ++ slots.collect(_.size))  // out: List(none, 1, 0, 1)
  val bytes = Array[Byte](2)
  val count: Int = bytes(0)
  println((1 to bytes(0)).toList ++ grid(0) :+ count)  // out: List(1, 2, 1, 7, 2)
  val queue: mutable.PriorityQueue[(Int, String)] = mutable.PriorityQueue.empty(Ordering.by(-_._1))
  println(queue.addAll(List(2 -> "b", 1 -> "a")).dequeue())  // out: (1,a)
  println(List(joined(List(List(1), List(2))), pick(), pick("a"), skip(Vector(2, 5, 6, 7))))
  // out: List(List(1, 2), 1, a, List(7))
  val (byte, letter): (Byte, Char) = (Limits.Low * 2 + 1, 'a' + 1)
  println(Set(1, 2).plural)  // out: 1
  val later = Counter().step _
  println(s"$byte $letter ${later().count} ${later().count}")  // out: 7 b 1 2

object Limits { final val Low = 3 }
given Conversion[Boolean, Int] = if _ then 1 else 0
extension (set: Set[?]) def plural: Int = 0 + (set.size > 1)
def joined[A, B](items: List[A])(using asList: A => List[B]): List[B] = items.flatMap(asList)
def pick[T](value: T = 1): T = value
def skip(input: Seq[Int]): Seq[Int] = input match
  case Seq(count, rest*) => (1 to count).foldLeft(rest)((left, _) => drain(left).tail.map(_ + 1))

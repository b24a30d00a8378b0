trait Animal:
  def name: String
case class Cat(name: String) extends Animal
case class Dog(name: String) extends Animal

def first[T](xs: List[T]): T = xs.head
def both[T](set: Set[T], extra: T): Set[T] = set + extra

def main(using Console): Unit =
  val longs: List[Long] = List(1, 2)
  val nested: Option[Set[Animal]] = Some(Set(Cat("c")))
  val pair: (Double, Long) = (1, 2)
  val table: Map[String, Double] = Map("a" -> 1, "b" -> 2.5)
  println(s"$longs ${nested.map(_ + Dog("d")).get.size} $pair ${table("a")}") // out: List(1, 2) 2 (1.0,2) 1.0
  val steps: List[Int -> Int] = List(x => x + 1, _ * 2)
  println(steps.foldLeft(3)((n, step) => step(n))) // out: 8
  val widened: Long = first(List(7))
  val total: Long = List(1L, 2L).foldLeft(0)(_ + _)
  val mean: Double = List(1, 2).sum
  println(s"$widened $total $mean") // out: 7 3 3.0
  println(both(Set(Cat("c")), Dog("d")).size) // out: 2
  val buffer: mutable.ArrayBuffer[Animal] = mutable.ArrayBuffer()
  buffer += Cat("c") += Dog("d")
  println(buffer.map(_.name)) // out: ArrayBuffer(c, d)
  val small: Byte = 7
  val grid: Array[Array[Double]] = Array.fill(2, 2)(0)
  println(s"$small ${grid(1)(1)}") // out: 7 0.0
  val counts: mutable.Map[String, Long] = mutable.Map.empty
  counts("a") = counts.getOrElse("a", 0) + 1
  println(counts("a")) // out: 1

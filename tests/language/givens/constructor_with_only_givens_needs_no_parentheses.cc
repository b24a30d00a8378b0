class Largest[T](using order: Ordering[T]):
  def of(a: T, b: T): T = order.max(a, b)

def main(using Console): Unit =
  val numbers = Largest[Int]
  val words = new Largest[String]
  println(words.of("a", "b") + numbers.of(2, 1))  // out: b2

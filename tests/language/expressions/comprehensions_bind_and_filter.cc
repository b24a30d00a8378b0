case class Item(name: String, price: Int)

def main(using Console): Unit =
  val items = List(Item("a", 1), Item("b", 5))
  println(for Item(name, price) <- items; doubled = price * 2; if doubled > 2; letter <- name yield s"$letter$doubled") // out: List(b10)
  println(for case Some(n) <- List(Some(1), None) yield n) // out: List(1)
  println(for (a, b) <- List((1, 2)); (c, d) = (b, a); if c > d; e = c - d yield e) // out: List(1)
  for case Right(n) <- List(Left("x"), Right(2)); m = n + 1; if m > 0 do println(m) // out: 3
  println(for i <- 1 to 2; j <- Array(10, 20) if i * j != 20 yield i * j) // out: Vector(10, 40)
  println((for c <- "abc" if c != 'b' yield c.toUpper) + (for n <- Array(1, 2) yield n * n).mkString) // out: AC14
  println(for (key, value) <- Map(1 -> "a") yield value -> key) // out: Map(a -> 1)
  val (low, high) = (1, 2)
  var Item(name, _) :: _ = items: @unchecked
  name += low + high
  println(name) // out: a3

case class Point(x: Int, y: Int)

def main(using Console): Unit =
  val slots = List(Some(1), None)
  println(for Some(n) <- slots yield n) // warning E0325
  // out: List(1)
  for case Some(n) <- slots do println(n)  // out: 1
  for (0, y) <- List(0 -> 2, 1 -> 3) do println(y) // warning E0325
  // out: 2
  for (Point(x, y), n: Int) <- List(Point(1, 2) -> 3) do println(x + y + n)  // out: 6
  println(for { step = 3; n <- List(1, 2) } yield n * step)  // out: List(3, 6)

case class Box[T](item: T)

def same[T](a: T, b: T): Boolean = a == b

def main(using Console): Unit =
  println(List(Box(Long.MinValue) == Box(Long.MinValue), Box(0.0) == Box(-0.0), Box(0.0 / 0) == Box(0.0 / 0)))
  // out: List(true, true, false)
  println(List(same[Any](1, 1.0), same[Any]('a', 97), same("a" + 1, "a1"), same[Any](1, "1")))
  // out: List(true, true, true, false)
  println(Set[Any](1, 1L, 1.0).size)  // out: 1

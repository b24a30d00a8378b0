def main(using Console): Unit =
  println(Map("a" -> 1).map { case key -> value => value -> key })  // out: Map(1 -> a)

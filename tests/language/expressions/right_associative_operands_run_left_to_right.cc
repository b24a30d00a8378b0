def main(using Console): Unit =
  def traced[T](label: String, value: T): T = { print(label); value }
  println(traced("a", 1) :: traced("b", 2) :: traced("c", Nil))  // out: abcList(1, 2)

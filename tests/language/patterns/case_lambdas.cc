def main(using Console): Unit =
  val name: Int => String = { case 0 => "zero"; case n if n < 0 => "negative"; case _ => "positive" }
  val larger: (Int, Int) => Int = { case (a, b) if a > b => a; case (_, b) => b }
  println(List(0, -1).map(name) :+ larger(2, 5))              // out: List(zero, negative, 5)
  println(List(Some(1), None).collect { case Some(n) => n })  // out: List(1)
  println(List(1, 2, 3).collectFirst { case n if n > 1 => -n })  // out: Some(-2)

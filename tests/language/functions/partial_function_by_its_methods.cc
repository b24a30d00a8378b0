object Halves extends PartialFunction[Int, Int]:
  def isDefinedAt(n: Int) = n % 2 == 0
  def apply(n: Int) = n / 2

def main(using Console): Unit =
  val loud = new PartialFunction[Int, Int]:
    override def isDefinedAt(n: Int) = n > 2
    override def apply(n: Int) = { println(s"at $n"); -n }
  println(loud.orElse(Halves).isDefinedAt(3)) // out: true
  println(List(1, 2, 3).collect(Halves.orElse(loud)))
  // out: at 3
  // out: List(1, -3)
  println(Halves.lift(1)) // out: None

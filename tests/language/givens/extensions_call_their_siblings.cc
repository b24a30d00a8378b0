extension (xs: List[Int])
  def total: Int = if xs.isEmpty then 0 else xs.head + total(xs.tail)
  def doubled: List[Int] = xs.map(_ * 2)
  def firstDoubled: Int = doubled(0)
  def mean: Int = total / xs.length

def attempt[E, A](body: CanThrow[E]^ ?=> A)(handler: E => A): A = try body catch case e: E => handler(e)

def main(using Console): Unit =
  val xs = List(2, 4)
  println(s"${xs.total} ${xs.firstDoubled} ${xs.mean} ${total(xs)}") // out: 6 4 3 6
  println(attempt[Exception, Int](throw Exception("no"))(_.getMessage.length)) // out: 2

def combine(f: (Int, Int) => Int): Int = f(7, 2)

def main(using Console): Unit =
  val constant = () => 4
  val ignoring: (Int, Int) => Int = (_, b) => b
  val typed = (_: Int) * (_: Int)
  val curried = (a: Int) => (b: Int) => a - b
  val block = { (s: String) => val n = s.length; n * n }
  println(List(constant(), combine(ignoring), combine(typed), combine(_ % _), curried(1)(3), block("abc")))
  // out: List(4, 2, 14, 1, -2, 9)
  println(List(-1, 2).map(math.max(_, 0)).map(_.toString.length + 1))  // out: List(2, 2)
  println(List((1, 2), (3, 4)).map((a, b) => a * b))                   // out: List(2, 12)
  println(List((1, 2), (3, 4)).map(_ + _))                             // out: List(3, 7)
  println((curried(10) andThen curried(1))(4))                         // out: -5
  println(curried(10).compose(block)("ab"))                            // out: 6

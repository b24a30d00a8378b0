case class Range2(low: Int, high: Int)

val (first, second) = ("a", 2)

class Halves(text: String):
  val (left, right) = text.splitAt(text.length / 2)

def main(using Console): Unit =
  val Range2(low, high) = Range2(1, 9)
  val whole @ (x, (y, _)) = (1, (2, 3))
  val head :: tail = List(4, 5, 6): @unchecked
  var (a, b) = (0, 1)
  a += b
  val p, q = Array(0)
  p(0) = 1
  println(s"$low $high $whole ${x + y} $head $tail $a ${q(0)}")  // out: 1 9 (1,(2,3)) 3 4 List(5, 6) 1 0
  println(first * second + Halves("abcd").right)                 // out: aacd

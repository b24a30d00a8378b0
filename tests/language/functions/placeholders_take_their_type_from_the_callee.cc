case class Point(x: Int, y: Int)
def minus(a: Int, b: Int): Int = a - b
def digits(tens: Int)(ones: Int): Int = tens * 10 + ones

def main(using Console): Unit =
  val fromTen = minus(10, _)
  val both = minus(_, _)
  val endingInTwo = digits(_)(2)
  val onAxis = Point(_, 0)
  println(List(fromTen(1), both(5, 3), endingInTwo(4), onAxis(7)))  // out: List(9, 2, 42, Point(7,0))

object Shapes {
  sealed trait Shape { def area: Int }
  case class Square(side: Int) extends Shape { def area = side * side }
  case class Oblong(w: Int, h: Int) extends Shape
  {
    def area = w * h
  }
}

def main(using Console): Unit = {
import Shapes._
    val all = List(Square(2), Oblong(2, 3))
  var i = 0
  while (i < all.length) {
    all(i) match {
      case Square(s) => println(s"square $s")
      case other => {
        println(other.area)
      }
    }
    i += 1
  }
  if (i > 5) println("many")
  else if (i > 1) { println("some") }
  else println("few")
  for { a <- 1 to 2
        b <- a to 2 } print(a * 10 + b)
  println()
}
// out: square 2
// out: 6
// out: some
// out: 111222

import scala.language.postfixOps

def main(using Console): Unit =
  val numbers = 1 to 3 toList

  println((numbers map (_ * 2) reverse) mkString "-") // out: 6-4-2
  println(numbers sum) // out: 6

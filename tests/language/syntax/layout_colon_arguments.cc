def repeat(times: Int)(body: => Unit): Unit = for _ <- 1 to times do body

def main(using Console): Unit =
  repeat(2):
    print("a")
    print("b")
  println()                                  // out: abab
  val total = List(1, 2, 3).foldLeft(0): (sum, n) =>
    val square = n * n
    sum + square
  println(total)                             // out: 14
  val words = List(1, 2, 3, 4)
    .filter: n =>
      n % 2 == 0
    .map:
      case 2 => "two"
      case n => n.toString
    .mkString(",")
  println(words)                             // out: two,4
  List("x").foreach:
    word =>
      println(word)                          // out: x

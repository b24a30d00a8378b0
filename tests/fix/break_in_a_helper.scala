import scala.util.control.Breaks.*

def stopAbove(limit: Int, n: Int): Unit = if n > limit then break()

@main def count(): Unit =
  breakable:
    for n <- 1 to 5 do
      stopAbove(1, n)
      println(n) // out: 1

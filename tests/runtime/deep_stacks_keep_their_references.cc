// Collections scan a deep stack only as far as it has changed. Here it shrinks by returns, by throws and by tail calls
// with arguments on the stack, and grows again, while every frame holds an object of its own.
import scala.util.boundary
import scala.util.boundary.break

var garbage: List[Int] = Nil
def churn(): Unit = garbage = List.range(0, 20)

def plunge(depth: Int)(bottom: => Long): Long =
  val mine = List(depth)
  churn()
  val below = if depth == 0 then bottom else plunge(depth - 1)(bottom)
  churn()
  below + mine.head

def wide(depth: Int, a: List[Int], b: Int, c: Int, d: Int, e: Int, f: Int, g: Int, h: Int, i: Int, j: Int): Long =
  narrow(depth, List(a.head + b + c + d + e + f + g + h + i + j))

def narrow(depth: Int, held: List[Int]): Long =
  churn()
  if depth == 0 then 0L else wide(depth - 1, List(depth), 1, depth, 1, -depth, 1, depth, 1, -depth, 1) + held.head

def main(using Console): Unit =
  println(plunge(9000)(plunge(7000)(0L) + plunge(8000)(1L))) // out: 97012001
  println(plunge(9000)((1 to 2).map(n => boundary[Long](plunge(8000)(break(n.toLong)))).sum)) // out: 40504503
  println(narrow(20000, List(0))) // out: 200109994

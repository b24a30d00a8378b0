case class Celsius(degrees: Double)

object Celsius:
  extension (c: Celsius) def fahrenheit: Double = c.degrees * 9 / 5 + 32

extension (n: Int)
  def squared: Int = n * n
  def fourth: Int = squared.squared
  infix def divides(m: Int): Boolean = m % n == 0
  def times(body: => Unit): Unit = for _ <- 1 to n do body

extension [A](a: A) def |>[B](f: A => B): B = f(a)
extension (s: String) def squared: String = s + s
extension [A: Ordering](xs: List[A]) def median: A = xs.sorted.apply(xs.size / 2)

def main(using Console): Unit =
  extension (b: Boolean) def bit = if b then 1 else 0
  println(Celsius(100).fahrenheit)            // out: 212.0
  println(3.fourth + (3 divides 9).bit)       // out: 82
  println("ab".squared |> (_.length))         // out: 4
  println(fourth(2) + List(9, 1, 5).median)   // out: 21
  2.times(print("*"))
  println()                                   // out: **

object Syntax:
  implicit class Counting(val n: Int) extends AnyVal:
    def times(body: => Unit): Unit = for _ <- 1 to n do body
    def +(text: List[Int]): Int = n + text.sum
    def label = "int"
  implicit class Anything[T](value: T):
    def label = "any"
    def |>[U](f: T => U): U = f(value)
  implicit class Ranking[T: Ordering](items: Seq[T]):
    val top: T = items.max
  implicit final class Wide(n: Long) { def half = n / 2 }
  implicit class Shouting(context: StringContext):
    def loud(values: Any*): String = context.s(values*).toUpperCase

case class Coin(cents: Int)
object Coin:
  implicit class Purse(coins: List[Coin]) { def worth = coins.map(_.cents).sum }

class Scale(factor: Int):
  implicit class Scaled(n: Int) { def scaled = n * factor }
  def apply(n: Int) = n.scaled

def main(using Console): Unit =
  import Syntax._
  2.times(print("ho"))
  println(s" ${3.label} ${"x".label} ${4 |> (_ + 1)} ${List(1, 7, 3).top} ${9.half}") // out: hoho int any 5 7 4
  println(s"${List(Coin(2), Coin(5)).worth} ${Scale(3)(4)} ${1 + List(2, 3)}") // out: 7 12 6
  implicit class Local(text: String) { def take(from: Int, count: Int) = text.drop(from).take(count) }
  println("abcdef".take(1, 2) + loud" a\tb${1 + 1}".replace("\t", "-")) // out: bc A-B2

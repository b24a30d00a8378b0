def noisy[T](label: String, value: T)(using Console): T = { print(label); value }

def span(from: Int, until: Int = 10)(step: Int = until - from) = s"$from $until $step"
def square(width: Int, height: Int = width) = width * height
def wrap[T](value: T, rest: List[T] = Nil) = value :: rest
def lazily(fallback: => Int = 1 + 1) = fallback

trait Greeter:
  def mark = "!"
  def greet(name: String = "you" + mark): String
class Polite extends Greeter:
  def greet(name: String) = s"hello $name"

class Outer(val base: Int):
  case class Inner(offset: Int = base + 1)
  def make = Inner().copy()

case class Box[T](value: T, label: String = "box")

def main(using Console): Unit =
  println(span(noisy("a", 1))()) // out: a1 10 9
  println(span(until = noisy("u", 5), from = noisy("f", 2))(noisy("s", 1))) // out: ufs2 5 1
  println(square(noisy("w", 3))) // out: w9
  println(wrap("a") ++ wrap("b", List("c")) :+ lazily()) // out: List(a, b, c, 2)
  println(noisy("r", Polite()).greet()) // out: rhello you!
  println(Outer(1).make) // out: Inner(2)
  println(noisy("o", Box(1)).copy(value = noisy("v", "one")).value.length) // out: ov3
  println(noisy("l", 1) :: noisy("r", List(2))) // out: lrList(1, 2)
  val partial = span(noisy("p", 0), 3)
  println(partial(1) + ", " + partial(2)) // out: p0 3 1, 0 3 2

case class City(name: String, people: Int, tags: String*)
object Span:
  def unapply(text: String): Option[(from: Int, to: Int)] =
    Option.when(text.contains("-"))((from = text.takeWhile(_ != '-').toInt, to = text.length))
class Limits:
  val top = 9
  def isTop(n: Int) = n match { case this.top => "top"; case Limits.this.top | _ => "lower" }

def size(city: Option[City]): String = city match
  case Some(City(people = 0)) => "empty"
  case Some(City(people = n, name = name)) => s"$name has $n"
  case None => "none"

def main(using Console): Unit =
  println(List(Some(City("Ur", 0)), Some(City("Ys", 5, "sunk")), None).map(size)) // out: List(empty, Ys has 5, none)
  "12-x" match { case Span(to = end) => println(end) } // out: 4
  val (age = years) = (name = "Ada", age = 36)
  println(years) // out: 36
  List(1, 2, 3) match { case List(first, rest: _*) => println(rest) } // out: List(2, 3)
  println(Limits().isTop(9) + " " + Limits().isTop(1)) // out: top lower

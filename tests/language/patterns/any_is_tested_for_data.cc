case class Point(x: Int, y: Long)
case class Wrapper[A](item: A, show: A -> String)
case object Origin
enum Colour:
  case Red, Green
  case Mixed(amount: Double)
sealed trait Shape
case class Circle(radius: Int) extends Shape
sealed trait Flat extends Shape
case object Dot extends Flat

def describe[T](value: T): String = value match
  case Point(x, y) => s"point ${x + y}"
  case Wrapper(item, show) => show(item)
  case Origin => "origin"
  case Colour.Mixed(amount) => s"mixed $amount"
  case colour: Colour => s"colour ${colour.ordinal}"
  case _: Shape => "shape"
  case Some(inner) => "some " + describe(inner)
  case None => "none"
  case (left, right) => describe(left) + " & " + describe(right)
  case Nil => "empty"
  case first :: _ => "list of " + describe(first)
  case items: Seq[?] => s"${items.length} in a row"
  case table: Map[?, ?] => s"${table.size} keys"
  case items: mutable.Set[?] => s"${items.size} members"
  case _ => "other"

def flatten(value: Any): List[Any] = value match
  case items: List[?] => items.flatMap(flatten)
  case single => List(single)

def main(using console: Console): Unit =
  val own = List[Any](Point(1, 2), Wrapper(2.5, x => s"${x * 2}"), Origin, Colour.Mixed(0.5), Colour.Green, Dot, Circle(1))
  println(own.map(describe).mkString(", ")) // out: point 3, 5.0, origin, mixed 0.5, colour 1, shape, shape
  val library = List[Any](Some(None), (1, Nil), List(Dot), Vector(1, 2), 1 to 3, Map(1 -> 2), mutable.Set(1L))
  println(library.map(describe).mkString(", "))
  // out: some none, other & empty, list of shape, 2 in a row, 3 in a row, 1 keys, 1 members
  println(describe(List(() => console.println("never")))) // out: list of other
  println(flatten(List(1, List(2, List(3)), "four"))) // out: List(1, 2, 3, four)

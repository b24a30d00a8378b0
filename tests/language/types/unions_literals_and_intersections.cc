sealed trait Shape { def sides: Int }
case class Square(size: Int) extends Shape { def sides = 4 }
case class Triangle(size: Int) extends Shape { def sides = 3 }
case object Circle extends Shape { def sides = 0 }

type Id = Int | String
type Direction = "up" | "down" | 0
type Result[T] = T | Square

def show(id: Id | Boolean): String = id match
  case n: Int => s"#$n"
  case other: (String | Boolean) => s"'$other'"
def corners(shape: Square | Triangle): Int = shape match
  case Square(_) => shape.sides
  case _: Triangle => 3
def step(direction: Direction): Int = direction match
  case "up" => 1
  case "down" => -1
  case 0 => 0
def half(n: Int): Id = if n % 2 == 0 then n / 2 else "odd"
def orElse[T](value: T | String, default: T): T = default
def either[A, B](value: A | B): A | B = value
def size(value: Int | String): String = "union"
def size(value: List[Int]): String = "list"

trait Named { def name: String }
trait Aged { def age: Int }
trait Holder[T] { def held: T }
class Person(val name: String, val age: Int) extends Named, Aged, Holder[Int] { def held = 7 }
def years(aged: Aged): Int = aged.age
def introduce(who: Named & Aged): String = s"${who.name} ${who.age} ${years(who)}"
def swap(who: Aged with Named): String = introduce(who)
def bounded[T <: Named & Holder[Int]](who: T): String = who.name * 2 + who.held

def main(using Console): Unit =
  val ids: List[Id] = List(1, "two", half(6), half(7))
  println(ids.map(show) :+ show(true)) // out: List(#1, 'two', #3, 'odd', 'true')
  var cell: Id = either[Int, String](1)
  cell = "changed"
  val cells = Array[Id](cell, 2)
  cells(1) = "too"
  println(s"${cells.toList} ${cell == "changed"} ${size(1)} ${size(Nil)}") // out: List(changed, too) true union list
  val shape: Shape = (Square(1): Square | Triangle)
  println(s"${corners(Triangle(2))} ${shape.sides} ${orElse("text", 4) + 1}") // out: 3 4 5
  val (one, ways): (1, List[Direction]) = (1, List("up", 0, "down", "up"))
  println(ways.map(step).sum + one) // out: 2
  val some: Option[Int] | Option[String] = Some("s")
  println(List[Any](1, some).map { case id: (Int | String) => show(id); case _ => "other" }) // out: List(#1, other)
  val ada = Person("Ada", 36)
  println(s"${swap(ada)} ${bounded(ada)}") // out: Ada 36 36 AdaAda7
  println(introduce(new Named with Aged { def name = "Bo"; def age = 2 })) // out: Bo 2 2
  println((ada: AnyRef) match { case both: Named & Aged => introduce(both); case _ => "" }) // out: Ada 36 36

package object units:
  val Dozen = 12
  export Palette.*

enum Colour { case Red, Green }
object Palette:
  export Colour.{Red, Green as Leaf}
  case class Paint(colour: Colour)
  extension (n: Int) def coats = s"$n coats"
  given Ordering[Colour] = Ordering.by(-_.ordinal)

class Counter[T](val label: T):
  private var count = 0
  def bump(by: Int = 1): Int = { count += by; count }
class Tally(left: Counter[String]):
  private val right = Counter(2.5)
  export left.{bump as bumpLeft, label}
  export right.{bump as bumpRight}
  def both = bumpLeft() + bumpRight(10)
class Sub extends Tally(Counter("sub")) { def shout = label.toUpperCase }

trait Store:
  def get[T](key: String, default: => T): T
  def size: Int
  def name: String
class Logged(inner: Store) extends Store:
  export inner.{name as _, *}
  def name = "logged " + inner.name

class Meter:
  private val inferred = Counter(1)
  private val written: Counter[Char] = Counter('w')
  export inferred.{label as _, *}, written.label

object Ping { export Pong.*; val ping = 1 }
object Pong { export Ping.*; val pong = 2 }
object Sorting { export Palette.given }

def main(using Console): Unit =
  import units.*
  println(s"$Dozen ${Paint(Leaf)} ${3.coats} ${units.Red}") // out: 12 Paint(Green) 3 coats Red
  val paint: units.Paint = Paint(Red)
  println(paint match { case Paint(Leaf) => "leaf"; case Paint(Red) => "red" }) // out: red
  val tally = Tally(Counter("votes"))
  println(s"${tally.both} ${tally.bumpLeft()} ${tally.bumpRight()} ${tally.label.length} ${Sub().shout}")
  // out: 11 2 11 5 SUB
  val store: Store = Logged(new Store { def get[T](key: String, default: => T) = default; val size = 4; def name = "db" })
  println(s"${store.get("k", 7)} ${store.size} ${store.name} ${Ping.pong + Pong.ping}") // out: 7 4 logged db 3
  println(s"${Meter().bump()} ${Meter().label}") // out: 1 w
  import Sorting.given
  println(Colour.values.toList.sorted) // out: List(Green, Red)

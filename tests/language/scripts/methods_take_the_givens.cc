// A class that prints is still a top-level class, whose objects are pure.
def say(text: String): Unit = println(text)

case class Rank(level: Int) extends Ordered[Rank]:
  def compare(other: Rank) = level - other.level
  def show(prefix: String = { print("> "); "" }) = say(prefix + level)
List(Rank(2), Rank(1)).sorted.foreach(_.show())
// out: > 1
// out: > 2
(Rank(3): Any) match { case rank: Rank => rank.show("rank "); case _ => () } // out: rank 3

class Jam(val tray: Int) extends Exception(s"tray $tray"):
  println("jammed")
  def report(): Unit = say(getMessage)
def feed(tray: Int): Unit throws Jam = throw Jam(tray)
try feed(2) catch case jam: Jam => jam.report()
// out: jammed
// out: tray 2

trait Logged:
  say("logged")
  def note(): Unit = say("note")
abstract class Shape(name: String):
  say(s"a $name")
  def area: Int
  def draw(): Unit
  override def toString = s"$name of $area"
class Square(side: Int) extends Shape("square") with Logged:
  val serial: Int = { say("numbered"); env.args.size }
  def area = side * side
  def draw() = { note(); println(this) }
  override def note() = { print("square's "); super.note() }
val square: AnyRef = Square(3)
// out: a square
// out: logged
// out: numbered
square match { case shape: Shape => shape.draw(); case _ => () }
// out: square's note
// out: square of 9
val blank: Shape = new Shape("blank") { def area = 0; def draw() = say("nothing") } // out: a blank
blank.draw() // out: nothing

// A value of such a class can be shared with other classes, however it was computed.
val top = Rank(9 + args.length)
case class Badge(name: String) extends Ordered[Badge]:
  def compare(other: Badge) = name.compare(other.name) * top.level
  def wear(): () => Unit = () => top.show(name)
List(Badge("b"), Badge("a")).min.wear()() // out: a9

object Registry:
  def announce[T](items: T*): Unit = items.foreach(item => say(item.toString))
enum Light:
  case Red, Green
  def flash(): Unit = Registry.announce(this)
val lights: List[Any] = List(Light.Green)
lights.foreach { case light: Light => light.flash(); case _ => () } // out: Green
// type: def draw()(using console: Console): Unit

// An object or a lazy value that prints as it starts does so once, at its first use.
var tries = 0
object Deck:
  tries += 1
  say(s"shuffle $tries")
  val size = 52 / (tries - 1)
  val half = Dealer().half
  lazy val cut = { say("cut"); size / 4 }
lazy val joker = { say("joker"); 1 }
case class Dealer():
  def half: Int = Deck.size / 2
  def deal(): Int = Deck.half + Deck.cut + joker
println(Try(Deck.size).isFailure)
// out: shuffle 1
// out: true
(Dealer(): Any) match { case dealer: Dealer => println(dealer.deal() + dealer.deal()); case _ => () }
// out: shuffle 2
// out: cut
// out: joker
// out: 80

val log = mutable.ArrayBuffer[String]()

open class Point(val x: Int, y: Int):
  private var note = "plain"
  log += s"point $x"
  def this(x: Int) =
    this(x, x * 2)
    note = s"from $x and $y"
    log += this.note
  def this() = this(1)
  private def this(text: String) = { this(text.toInt, 0) }
  def this(flag: Boolean, scale: Int = 10) = this(if flag then scale else 0, 1)
  override def toString = s"($x, $y) $note"
object Point { def parse(text: String) = new Point(text) }

class Origin extends Point():
  log += "origin"

abstract class Stack[T](val items: List[T]):
  def this(only: T, copies: Int) = this(List.fill[T](copies)(only))
class Words extends Stack[String]("w", 2)

case class Ratio(top: Int, bottom: Int) { def this(whole: Int) = this(whole, 1) }
class Best[T: Ordering](val value: T) { def this(a: T, b: T) = this(List(a, b).max) }
class Outer(base: Int):
  open class Inner(val n: Int) { def this() = this(base) }
  class Deeper extends Inner()
  def make = new Inner().n + Deeper().n
enum Coin(val cents: Int):
  def this() = this(1)
  case Penny extends Coin()
class Logger(console: Console, prefix: String):
  def this(console: Console) = this(console, ">")
  def note(text: String) = console.println(prefix + text)

def main(using console: Console): Unit =
  println(List(new Point(1, 2), Point(3), new Point, Point.parse("7"), Point(true)).mkString("; "))
  // out: (1, 2) plain; (3, 6) from 3 and 6; (1, 2) from 1 and 2; (7, 0) plain; (10, 1) plain
  log.clear()
  Origin()
  println(log.mkString(", ")) // out: point 1, from 1 and 2, origin
  println(s"${Words().items} ${new Ratio(4)} ${Best(2, 9).value} ${Outer(5).make}") // out: List(w, w) Ratio(4,1) 9 10
  Logger(console).note("hi" + Coin.Penny.cents) // out: >hi1
  List(new Bus(() => println("bus"), 1)).foreach(_.go()) // out: bus

class Bus[C^](jobs: List[() ->{C} Unit]):
  def this(job: () ->{C} Unit, copies: Int) = this(List.fill(copies)(job))
  def go() = jobs.foreach(_())

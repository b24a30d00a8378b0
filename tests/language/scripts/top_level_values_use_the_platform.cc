import scala.platform.given
import scala.io.StdIn

class Blank extends Exception("blank")
def number(): Int throws Blank = StdIn.readLine().toIntOption.getOrElse(throw Blank())

val width = number()
var height = number()
val (first, second) = (number(), number())
val log: String => Unit = text => println(s"log: $text")
lazy val unused = { println("never"); 0 }
val ready = { println("ready"); true }

case class Cell(x: Int) extends Ordered[Cell]:
  def compare(other: Cell) = x % width - other.x % width
  override def toString = s"cell $x of ${width * height}"

object Banner:
  println("banner")
  val text = "hello"

@main def start(name: String)(using Console): Int =
  println(second - first)
  height += 1
  log(List(Cell(2), Cell(3)).min.toString)
  println(s"${Banner.text}, $name")
  3
// args: Ada
// in: 3
// in: 4
// in: 10
// in: 17
// out: ready
// out: 7
// out: log: cell 3 of 15
// out: banner
// out: hello, Ada
// exit: 3

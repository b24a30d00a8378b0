// A port that was begun by hand: each clause is on one override, and not on the trait or on the other.
class Jammed extends Exception

trait Printer:
  def print(page: String): Int throws Jammed
  def eject()(using Console): Unit = ()

class Laser extends Printer:
  def print(page: String): Int throws Jammed = if page.isEmpty then throw Jammed() else page.length
  override def eject()(using Console): Unit = println("ejected")

class Dummy extends Printer:
  def print(page: String): Int throws Jammed = 0

def main(using Console): Unit =
  val printers = List[Printer](Laser(), Dummy())
  println(try printers.map(_.print("ab")) catch case _: Jammed => Nil) // out: List(2, 0)
  printers.foreach(_.eject()) // out: ejected

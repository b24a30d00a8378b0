// A lazy member of a top-level object is computed once and on first use, whether or not it becomes a constant.
case class Point(x: Int, y: Int)
var log = ""

object Shapes:
  val side = { log += "object "; 3 }
  lazy val corner = { log += "corner "; Point(side, side) }
  lazy val unused = { log += "unused "; 0 }

object Fixed:
  lazy val origin = Point(0, 0)
  lazy val twin = Point(0, 0)
  lazy val knot: Int = knot + 1

def main(using Console): Unit =
  println(Shapes.corner eq Shapes.corner)                                   // out: true
  println(log.trim)                                                         // out: object corner
  println(s"${Fixed.origin eq Fixed.origin} ${Fixed.origin eq Fixed.twin}") // out: true false
  println(Fixed.knot)
// exit: 101
// err: panic: knot is used while it is being initialised

trait Show[T]:
  def text(value: T): String
  extension (value: T) def shown: String = text(value)

object Show:
  def apply[T](using show: Show[T]): Show[T] = show
  given Show[Int] = n => s"#$n"
  given [T: Show]: Show[List[T]] = _.map(_.shown).mkString("[", " ", "]")
  given [A, B](using a: Show[A], b: Show[B]): Show[(A, B)] with
    def text(pair: (A, B)) = a.text(pair._1) + "&" + b.text(pair._2)
  given Show[List[Boolean]] = _ => "flags"
  given Show[Boolean] = _.toString

case class Point(x: Int)
object Point:
  given Show[Point] = point => s"at ${point.x}"
  given Ordering[Point] = Ordering.by(_.x)

object Loud:
  given Show[Int] = n => s"$n!"

class Labelled[T: Show](value: T):
  def label = value.shown

def show[T: Show](value: T) = Show[T].text(value)
def indent(text: String)(using depth: Int = 0) = " " * depth + text
def legacy(text: String)(implicit suffix: String) = text + suffix

def main(using Console): Unit =
  println(show(List((1, List(2))))) // out: [#1&[#2]]
  println(show(List(true))) // out: flags
  println(Point(1).shown + " " + Labelled(3).label) // out: at 1 #3
  println(List(Point(2), Point(1)).sorted.head) // out: Point(1)
  locally:
    import Loud.given
    println(show(List(1))) // out: [1!]
    locally:
      given Show[Int] = _ => "inner"
      println(show(1)) // out: inner
  println(indent("a") + indent("b")(using 2)) // out: a  b
  println(legacy("a")("b")) // out: ab

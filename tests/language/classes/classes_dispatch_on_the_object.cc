abstract class Shape(val name: String):
  def sides: Int
  def describe: String = s"$name/$sides"

open class Quad(name: String) extends Shape(name):
  val sides = 4
  def regular = false

final class Square extends Quad("square"):
  override def regular = true
  override def describe = super.describe + (if regular then "!" else "")

def main(using Console): Unit =
  val shapes = List(new Quad("kite"), new Square, Square(), new Shape("dot") { def sides = 0 })
  println(shapes.map(_.describe))  // out: List(kite/4, square/4!, square/4!, dot/0)

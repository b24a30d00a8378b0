case class Indent(width: Int)
given outer: Indent = Indent(1)
def width(using indent: Indent) = indent.width

trait Name[T]:
  def text: String
object Name:
  given any[T]: Name[T] with { def text = "anything" }
  given Name[Int] with { def text = "int" }

class Colour
object Colour:
  given Name[Colour] with { def text = "colour" }

object Wide:
  given Indent = Indent(8)

def main(using Console): Unit =
  def parameter(using Indent) = width
  val local = { given Indent = Indent(2); width }
  val imported = { import Wide.given; width }
  println(List(width, local, parameter(using Indent(3)), imported))  // out: List(1, 2, 3, 8)
  println(List(summon[Name[Int]].text, summon[Name[Colour]].text, summon[Name[Char]].text))
  // out: List(int, colour, anything)

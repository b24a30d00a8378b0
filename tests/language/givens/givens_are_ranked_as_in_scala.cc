class Label[-T](val text: String)
class Animal
class Dog extends Animal
given Label[Any] = Label("thing")
given Label[Animal] = Label("animal")
given Label[List[Dog]] = Label("dogs")
given (Any -> String) = _ => "anything"
given (Dog -> String) = _ => "dog"

open class Theme(val colour: String)
class Dark extends Theme("black")
object Theme { given Theme = Theme("white") }
object Grey { given theme: Theme = Theme("grey") }
object Night { given night: Dark = Dark() }

def local = { import Grey.given; given theme: Theme = Theme("red"); summon[Theme] }
def specific = { given Dark = Dark(); import Grey.given; summon[Theme] }
def imports = { import Night.given; import Grey.given; summon[Theme] }
def hidden(using theme: Theme) = { given theme: Int = 1; summon[Theme] }
def both = { given own: Theme = Theme("red"); import Grey.given; summon[Theme] } // warning E0324
def lastResort(using dark: Dark) = { given dark: Int = 1; summon[Dark] } // warning E0324

class Slot[T](val text: String)
object Slot:
  given wide[T](using Label[T]): Slot[T] = Slot("needs a label")
  given free[T]: Slot[T] = Slot("needs nothing")

def main(using Console): Unit =
  println(List(summon[Label[Dog]], summon[Label[Int]], summon[Label[List[Dog]]]).map(_.text))
  // out: List(animal, thing, dogs)
  println(summon[Dog -> String](Dog()) + " " + summon[Slot[Int]].text)  // out: dog needs nothing
  println(List(local, specific, imports, hidden(using Dark()), both, lastResort(using Dark())).map(_.colour))
  // out: List(red, black, black, white, grey, black)

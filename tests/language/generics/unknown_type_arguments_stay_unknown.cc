sealed trait Tree[+A]
case class Node[A](value: A, show: A -> String) extends Tree[A]
class Slot[A](var value: A) extends Tree[A]
def wrong(tree: Tree[Any]): String = tree match
  case Node(_, show) => show("text") // error E0301
  case slot: Slot[?] => slot.value = 1; "" // error E0301

def swap(a: AnyRef, b: AnyRef): Unit = (a, b) match
  case (a: Slot[?], b: Slot[?]) => a.value = b.value // error E0301
  case _ =>

def apart(any: AnyRef): String =
  val Node(value, show) = any: @unchecked
  show(value) // error E0305

enum Kind[T]:
  case Whole extends Kind[Int]
  case Count extends Kind[Int]
  case Text extends Kind[String]
class Cell[T](kind: Kind[T], value: T):
  def next: Int = kind match { case Kind.Whole => later; case _ => 0 }
  def later = value + 1 // error E0203
  def either: Int = kind match { case Kind.Whole | Kind.Text => value; case _ => 0 } // error E0301
  def tested: Int = if kind.isInstanceOf[Kind.Whole.type] || true then value else 0 // error E0301

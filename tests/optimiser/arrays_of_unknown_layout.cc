// The pattern learns only at run time how the shelf's array is laid out, and makes another like it.
sealed trait Store[+A]
class Shelf[A](var items: Array[A]) extends Store[A]

def widen[T](shelf: Shelf[T]): Unit =
  val wider = new Array[T](shelf.items.length + 1)
  for i <- 0 until shelf.items.length do wider(i + 1) = shelf.items(i)
  wider(0) = shelf.items(0)
  shelf.items = wider

def extend(store: Store[Any]): Unit = store match
  case shelf: Shelf[?] => widen(shelf)

class Zeros[+A](size: Int):
  private val items = new Array[A](size)
  def last: A = items(size - 1)

def main(using Console): Unit =
  val doubles = Shelf(Array(1.5, 2.5))
  val flags = Shelf(Array(true))
  val words = Shelf(Array("a"))
  List[Store[Any]](doubles, flags, words).foreach(extend)
  println(s"${doubles.items.toList} ${flags.items.toList} ${words.items.toList}")
  // out: List(1.5, 1.5, 2.5) List(true, true) List(a, a)
  val zeros: Zeros[Any] = Zeros[Long](2)
  println(zeros.last) // out: 0

// The pattern learns only at run time how the shelf's array is laid out.
sealed trait Store[+A]
class Shelf[A](var items: Array[A]) extends Store[A]:
  def widen(): Unit =
    val wider = new Array[A](items.length + 1)
    for i <- 0 until wider.length do wider(i) = items((i - 1).max(0))
    items = wider

def extend(store: Store[Any]): Unit = store match
  case shelf: Shelf[?] => shelf.widen()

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

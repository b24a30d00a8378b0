trait Source[+A]:
  def get: A
  def put(a: A): Unit // error E03
  def each(f: A => Unit): Unit

trait Sink[-A]:
  def last: A // error E03

class Holder[+A](var item: A) // error E03
class Cell[A](var item: A)

def widen(cell: Cell[String]): Cell[Any] = cell // error E03
def widenArray(array: Array[String]): Array[Any] = array // error E03

trait Source[+A]:
  def get: A
  def put(a: A): Unit // error E0314
  def each(f: A => Unit): Unit

trait Sink[-A]:
  def last: A // error E0314

class Holder[+A](var item: A) // error E0314
class Cell[A](var item: A)

def widen(cell: Cell[String]): Cell[Any] = cell // error E0301
def widenArray(array: Array[String]): Array[Any] = array // error E0301

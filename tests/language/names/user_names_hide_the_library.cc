enum List[+A]:
  case Nil
  case Cons(head: A, tail: List[A])
  def size: Int = this match
    case Nil => 0
    case Cons(_, tail) => 1 + tail.size

object List:
  def of[A](items: A*): List[A] = items.foldRight(Nil: List[A])(Cons(_, _))

trait Iterator[T] { def take(): T }
class FileSystem { def name = "mine" }
case class Some(text: String)
def identity(n: Int) = n + 1

def main(using Console): Unit =
  println(List.of(1, 2).size) // out: 2
  println(s"${FileSystem().name} ${Some("s")} ${identity(1)}") // out: mine Some(s) 2
  println(Vector(1, 2).collect { case 1 => scala.Some(1) }) // out: Vector(Some(1))
  val ones: Iterator[Int] = () => 1
  println(ones.take()) // out: 1

enum Term[T]:
  case Number(n: Int) extends Term[Int]
  case Text(s: String) extends Term[String]

trait Source[T]:
  def get: T
  def twice: List[T] = List(get, get)

def source[T](term: Term[T]): Source[T] = term match
  case Term.Number(n) => new Source[T] { def get: Int = n }
  case Term.Text(s) =>
    abstract class Plain extends Source[T] { def get: String = s }
    new Plain { override def twice: List[String] = super.twice :+ "!" }

class Failed extends Exception

def main(using Console): Unit =
  println(source(Term.Number(1)).get + 1) // out: 2
  println(source(Term.Text("a")).twice) // out: List(a, a, !)
  try throw Failed() catch case _: Failed^ => println("caught") // out: caught

trait Eq[T]
trait Loop[T]
case class Wrap[T](value: T)

given fromLoop[T](using Loop[T]): Eq[T] = ???
given fromEq[T](using Eq[T]): Loop[T] = ???
given growing[T](using Loop[Wrap[T]]): Loop[T] = ???

def cycle = summon[Eq[Int]] // error E0302

trait Port
def twoPorts(using a: Port, b: Port) = summon[Port] // error E0304
def nested(using a: Port) = { def inner(using b: Port) = summon[Port]; inner }

object Hidden { given Port = ??? }
def wildcardSkipsGivens = { import Hidden.*; summon[Port] } // error E0302

// Section 1: four ways to declare that a def throws. Each can stand in for any other.
class Empty extends Exception

infix type raises[T, E <: Exception] = CanThrow[E] ?=> T

def clause(xs: List[Int]): Int throws Empty = if xs.isEmpty then throw Empty() else xs.head
def alias(xs: List[Int]): throws[Int, Empty] = clause(xs) + 1
def ownAlias(xs: List[Int]): Int raises Empty = alias(xs) + 1
def contextFunction(xs: List[Int]): CanThrow[Empty] ?=> Int = ownAlias(xs) + 1
def parameter(xs: List[Int])(using ct: CanThrow[Empty]): Int = contextFunction(xs) + 1
def clauseAgain(xs: List[Int]): Int throws Empty = parameter(xs) + 1

def main(using Console): Unit =
  println(try clauseAgain(List(10)) catch case Empty => -1)  // out: 15
  println(try clauseAgain(Nil) catch case Empty => -1)       // out: -1

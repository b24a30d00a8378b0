enum Term[T]:
  case Number(n: Int) extends Term[Int]
  case IsZero(term: Term[Int]) extends Term[Boolean]
  case Pair[A, B](left: Term[A], right: Term[B]) extends Term[(A, B)]
  case First[A, B](pair: Term[(A, B)]) extends Term[A]

import Term.*

def eval[T](term: Term[T]): T = term match
  case Number(n) => n
  case IsZero(inner) => eval(inner) == 0
  case Pair(left, right) => (eval(left), eval(right))
  case First(pair) => eval(pair)._1

def main(using Console): Unit =
  println(eval(Pair(Number(1), IsZero(Number(0))))) // out: (1,true)
  println(eval(First(Pair(Number(2), Number(3)))) + 1) // out: 3

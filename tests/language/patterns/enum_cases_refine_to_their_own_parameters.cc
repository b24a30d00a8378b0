enum Term[T]:
  case Number(n: Int) extends Term[Int]
  case Pair[A, B](first: Term[A], second: Term[B]) extends Term[(A, B)]
  case First[A, B](pair: Term[(A, B)]) extends Term[A]

import Term.*

def eval[T](term: Term[T]): T = term match
  case Number(n) => n
  case Pair(first, second) => (eval(first), eval(second))
  case First(pair) => eval(pair)._1

def main(using Console): Unit = println(eval(First(Pair(Number(1), Number(2)))) + 1)  // out: 2

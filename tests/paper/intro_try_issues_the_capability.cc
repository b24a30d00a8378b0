// Section 1, figure 1: a `try` as written, and with its capability passed by hand.
class Overflow extends Exception

val ceiling = 50

def cube(n: Int): Int throws Overflow =
  if n < ceiling then n * n * n
  else throw Overflow()

def cubeByHand(n: Int)(using CanThrow[Overflow]): Int =
  if n < ceiling then n * n * n
  else throw Overflow()

def written(ns: List[Int]): List[Int] =
  try ns.map(n => cube(n))
  catch case Overflow => Nil

def expanded(ns: List[Int]): List[Int] =
  try ns.map(n => cubeByHand(n)(using summon[CanThrow[Overflow]]))
  catch case Overflow => Nil

def main(using Console): Unit =
  println(written(List(2, 3)))    // out: List(8, 27)
  println(written(List(2, 99)))   // out: List()
  println(expanded(List(4)))      // out: List(64)
  println(expanded(List(99, 4)))  // out: List()

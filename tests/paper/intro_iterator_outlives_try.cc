// Section 1: the iterator would call `cube` after the handler has gone.
class Overflow extends Exception

def cube(n: Int): Int throws Overflow = if n < 50 then n * n * n else throw Overflow()

def late(ns: List[Int]): Int =
  val cubes =
    try ns.iterator.map(cube) // error E0402
    catch case Overflow => Iterator.empty
  0

def inTime(ns: List[Int]): Int =
  try
    val cubes = ns.iterator.map(cube)
    cubes.next()
  catch case Overflow => 0

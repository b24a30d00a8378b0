// Dense, clustered and sparse keys, out to both ends of `Int`.
def dense(n: Int): Int = n match
  case -2 => 1
  case -1 => 2
  case 1 => 3
  case 2 | 7 => 4
  case 9 => 5
  case _ => 0

def sparse(n: Int): Int = n match
  case -2147483648 => 1
  case -2147483647 => 2
  case -5 => 3
  case 100 => 4
  case 101 => 5
  case 103 => 6
  case 104 => 7
  case 107 => 8
  case 2147483645 => 9
  case 2147483646 => 10
  case 2147483647 => 11
  case _ => 0

def main(using Console): Unit =
  println((-3 to 10).map(dense).mkString) // out: 01203400004050
  println((99 to 108).map(sparse).mkString) // out: 0450670080
  val ends = List(Int.MinValue, -5, Int.MaxValue - 2).flatMap(n => List(n, n + 1, n + 2))
  println(ends.map(sparse)) // out: List(1, 2, 0, 3, 0, 0, 9, 10, 11)
  println(ends.map(dense).sum) // out: 0

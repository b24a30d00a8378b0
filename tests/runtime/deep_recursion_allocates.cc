// heavy: three million frames, each of which holds a reference while the collector runs
def build(n: Int): List[Int] =
  if n == 0 then Nil
  else
    val mine = List(n & 7)
    val rest = build(n - 1)
    mine.head :: rest

def main(using Console): Unit =
  println(build(3000000).sum)   // out: 10500000

// heavy: allocates ten million list cells
// A capability may outlive its scope inside a box that nobody can open. The collector still meets it.
class Oops extends Exception
case class Cell[+T](item: T, mark: Int)

def make(i: Int): Cell[() => Int] =
  try Cell(() => throw Oops(), i) catch case _: Oops => Cell(() => 0, -1)

def main(using Console): Unit =
  val cells = (1 to 200000).map(make).toList
  var churn = 0L
  for round <- 1 to 200 do churn += List.tabulate(50000)(i => i).length
  println(churn)                                    // out: 10000000
  println(cells.foldLeft(0L)((n, c) => n + c.mark)) // out: 20000100000

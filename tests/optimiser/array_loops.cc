// After its first iteration, the inner loop loads no row and checks no index, and it works in vectors.
def addScaled(target: Array[Array[Double]], source: Array[Array[Double]], row: Int, factor: Double): Unit =
  for j <- source(row).indices do target(row)(j) += factor * source(row)(j)

def main(using Console): Unit =
  val source = Array.tabulate(2, 21)((row, column) => row + column / 2.0)
  val target = Array(new Array[Double](21), new Array[Double](20))
  for factor <- List(1.0, 3.0) do addScaled(target, source, 0, factor)
  println(target(0).sum) // out: 420.0
  // The row is too short, and is filled up to the panic.
  try addScaled(target, source, 1, 2.0) finally println(target(1).sum) // out: 230.0
// err: index 20 is out of bounds for length 20
// exit: 101

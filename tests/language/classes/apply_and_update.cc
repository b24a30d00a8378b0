class Grid(width: Int, height: Int):
  private val cells = Array.fill(width * height)(0)
  def apply(x: Int, y: Int): Int = cells(y * width + x)
  def update(x: Int, y: Int, value: Int): Unit = cells(y * width + x) = value

object Doubler extends (Int -> Int):
  def apply(n: Int) = n * 2

def main(using Console): Unit =
  val grid = Grid(2, 2)
  def traced(n: Int) = { print("i"); n }
  grid(1, 0) = 5
  grid(traced(1), 0) += 2
  println(grid(1, 0))                          // out: i7
  println(List(1, 2).map(Doubler) :+ Doubler(5))  // out: List(2, 4, 10)

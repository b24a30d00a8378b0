// Backtracking and dynamic programming on arrays, written with braces as a Java or Scala 2 programmer would.
import scala.collection.mutable

class Sudoku(puzzle: String) {
  private val grid = Array.ofDim[Int](9, 9)
  private val rows, columns, boxes = Array.fill(9)(0)

  for (i <- 0 until 81 if puzzle.charAt(i) != '.') {
    toggle(i / 9, i % 9, puzzle.charAt(i) - '0')
  }

  private def toggle(r: Int, c: Int, digit: Int): Unit = {
    val bit = 1 << digit
    grid(r)(c) = if (grid(r)(c) == 0) digit else 0
    rows(r) ^= bit
    columns(c) ^= bit
    boxes(r / 3 * 3 + c / 3) ^= bit
  }

  private def candidates(r: Int, c: Int): IndexedSeq[Int] = {
    val used = rows(r) | columns(c) | boxes(r / 3 * 3 + c / 3)
    (1 to 9).filter(d => (used & (1 << d)) == 0)
  }

  def solve(): Boolean = {
    val empty = for { r <- 0 until 9; c <- 0 until 9; if grid(r)(c) == 0 } yield (r, c)
    if (empty.isEmpty) return true
    val (r, c) = empty.minBy { case (r, c) => candidates(r, c).size }
    for (digit <- candidates(r, c)) {
      toggle(r, c, digit)
      if (solve()) return true
      toggle(r, c, digit)
    }
    false
  }

  override def toString: String = grid.map(_.grouped(3).map(_.mkString).mkString(" ")).mkString("\n")
}

object Queens {
  def solutions(n: Int): List[List[Int]] = {
    def safe(column: Int, placed: List[Int]) =
      placed.zipWithIndex.forall { case (other, gap) => other != column && (other - column).abs != gap + 1 }

    def place(row: Int): List[List[Int]] =
      if (row == 0) List(Nil)
      else
        for {
          placed <- place(row - 1)
          column <- 0 until n
          if safe(column, placed)
        } yield column :: placed

    place(n).map(_.reverse)
  }

  def draw(solution: List[Int]): String =
    solution.map(c => "." * c + "Q" + "." * (solution.length - c - 1)).mkString("/")
}

object Tables {
  def editDistance(a: String, b: String): Int = {
    var previous = (0 to b.length).toArray
    for (i <- 1 to a.length) {
      val current = new Array[Int](b.length + 1)
      current(0) = i
      var j = 1
      while (j <= b.length) {
        val cost = if (a(i - 1) == b(j - 1)) 0 else 1
        current(j) = List(previous(j) + 1, current(j - 1) + 1, previous(j - 1) + cost).min
        j += 1
      }
      previous = current
    }
    previous.last
  }

  def commonSubsequence(a: String, b: String): String = {
    val table = Array.fill(a.length + 1, b.length + 1)(0)
    for (i <- a.indices.reverse; j <- b.length - 1 to 0 by -1)
      table(i)(j) =
        if (a(i) == b(j)) table(i + 1)(j + 1) + 1
        else table(i + 1)(j) max table(i)(j + 1)
    val out = new StringBuilder
    var (i, j) = (0, 0)
    while (i < a.length && j < b.length) {
      if (a(i) == b(j)) { out += a(i); i += 1; j += 1 }
      else if (table(i + 1)(j) >= table(i)(j + 1)) i += 1
      else j += 1
    }
    out.toString
  }

  case class Item(name: String, weight: Int, value: Int)

  def knapsack(items: Seq[Item], capacity: Int): (Int, List[String]) = {
    val best = Array.fill(capacity + 1)((0, List.empty[String]))
    for (item <- items; room <- capacity to item.weight by -1) {
      val (value, names) = best(room - item.weight)
      if (value + item.value > best(room)._1)
        best(room) = (value + item.value, names :+ item.name)
    }
    best(capacity)
  }

  def change(amount: Int, coins: Int*): Long = {
    val ways = Array.fill(amount + 1)(0L)
    ways(0) = 1
    coins.foreach { coin =>
      (coin to amount).foreach { total => ways(total) += ways(total - coin) }
    }
    ways(amount)
  }

  def longestRise(xs: Array[Int]): Int = {
    val tails = mutable.ArrayBuffer.empty[Int]
    for (x <- xs) {
      var lo = 0
      var hi = tails.length
      while (lo < hi) {
        val mid = (lo + hi) >>> 1
        if (tails(mid) < x) lo = mid + 1 else hi = mid
      }
      if (lo == tails.length) tails += x else tails(lo) = x
    }
    tails.length
  }

  private val routes = mutable.HashMap.empty[(Int, Int), Long]

  def latticePaths(width: Int, height: Int): Long =
    if (width == 0 || height == 0) 1
    else routes.getOrElseUpdate((width, height), latticePaths(width - 1, height) + latticePaths(width, height - 1))
}

def main(console: Console): Unit = {
  import Tables._
  import console.println

  val sudoku = new Sudoku("53..7....6..195....98....6.8...6...34..8.3..17...2...6.6....28....419..5....8..79")
  println(sudoku.solve())  // out: true
  println(sudoku)
  // out: 534 678 912
  // out: 672 195 348
  // out: 198 342 567
  // out: 859 761 423
  // out: 426 853 791
  // out: 713 924 856
  // out: 961 537 284
  // out: 287 419 635
  // out: 345 286 179
  println((1 to 6).map(Queens.solutions(_).size))         // out: Vector(1, 0, 0, 2, 10, 4)
  println(Queens.draw(Queens.solutions(4).head))          // out: .Q../...Q/Q.../..Q.
  println(editDistance("kitten", "sitting"))              // out: 3
  println(commonSubsequence("XMJYAUZ", "MZJAWXU"))        // out: MJAU
  val items = Seq(Item("map", 1, 15), Item("tent", 5, 40), Item("stove", 4, 30), Item("rope", 3, 26))
  println(knapsack(items, 9))                             // out: (81,List(map, tent, rope))
  println(change(100, 1, 5, 10, 25, 50))                  // out: 292
  println(longestRise(Array(10, 9, 2, 5, 3, 7, 101, 18))) // out: 4
  println(latticePaths(20, 20))                           // out: 137846528820
}

// The game of life on an immutable set of pairs, and a flood fill that counts its colonies: the style of a puzzle solution.

final class Rng(seed: Long):
  private var state = seed
  def below(bound: Int): Int =
    state = (state * 0x5DEECE66DL + 11) & 0xFFFFFFFFFFFFL
    (state >>> 17).toInt % bound

type Cell = (Int, Int)

val around: Seq[Cell] = for dx <- -1 to 1; dy <- -1 to 1 if dx != 0 || dy != 0 yield (dx, dy)

def neighbours(cell: Cell): Seq[Cell] = around.map((dx, dy) => (cell._1 + dx, cell._2 + dy))

def step(alive: Set[Cell]): Set[Cell] =
  val counts = alive.toSeq.flatMap(neighbours).groupMapReduce(identity)(_ => 1)(_ + _)
  counts.filter((cell, count) => count == 3 || count == 2 && alive(cell)).keySet

def colonies(alive: Set[Cell]): Int =
  val seen = mutable.Set[Cell]()
  alive.count: start =>
    val isNew = seen.add(start)
    val pending = if isNew then mutable.Queue(start) else mutable.Queue[Cell]()
    while pending.nonEmpty do pending ++= neighbours(pending.dequeue()).filter(cell => alive(cell) && seen.add(cell))
    isNew

def main(using console: Console, env: Env): Unit =
  val generations = env.args.head.toInt
  val rng = Rng(3)
  val start = Seq.fill(8000)((rng.below(150), rng.below(150))).toSet
  val history = Iterator.iterate(start)(step).take(generations).map(alive => (alive.size, colonies(alive))).toList
  println(s"cells: ${history.map(_._1).sum} colonies: ${history.map(_._2).sum}")

// heavy: a benchmark, at a small size
// args: 3
// out: cells: 21033 colonies: 2367

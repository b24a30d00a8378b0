// Stores new objects all over an array of `size` references, ten times for each element.

class Entry(val weight: Int)

def main(using console: Console, env: Env): Unit =
  val size = env.args.head.toInt
  val entries = Array.tabulate(size)(index => Entry(index & 0xff))
  var index = 0
  for round <- 0 until 10 * size do
    index = (index + 7919) % size
    entries(index) = Entry((entries(index).weight + round) & 0xff)
  println(entries.foldLeft(0L)((sum, entry) => sum + entry.weight))

// heavy: a benchmark, at a small size
// args: 1000
// out: 127268

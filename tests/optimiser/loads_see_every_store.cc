// A field may change through an alias, in a callee, in a closure, or before a throw.
class Cell(var value: Int)
class Stop extends Exception

def bump(cell: Cell, times: Int): Unit = if times > 0 then { bump(cell, times - 1); cell.value += 1 }
def through(a: Cell, b: Cell, rounds: Int): Int =
  var sum = 0
  for _ <- 0 until rounds do
    sum += a.value
    b.value += 1
  sum
def dive(depth: Int, action: () => Unit): Int = if depth == 0 then { action(); 0 } else 1 + dive(depth - 1, action)

def main(using console: Console, env: Env): Unit =
  val cells = Array.fill(2)(Cell(1))
  val cell = cells(env.args.length)
  println(through(cell, cells(0), 3))             // out: 6
  val before = cell.value
  bump(cell, 2)
  println(cell.value - before)                    // out: 2
  var local = 1
  try dive(3, () => { local = 2; throw Stop() }) catch case _: Stop => local *= 10
  println(local)                                  // out: 20
  try { try throw Stop() finally local += 1 } catch case _: Stop => local *= 2
  println(local)                                  // out: 42

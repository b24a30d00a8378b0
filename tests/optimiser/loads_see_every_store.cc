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

  val rows = Array(Array(1, 2), Array(10, 20))
  val same = List(rows, rows)(env.args.length)
  var total = 0
  for j <- 0 until 2 do
    total += rows(0)(j)
    same(0) = rows(1)
  println(total)                                  // out: 21
  val numbers = rows(0)
  val first = numbers(0)
  Array.copy(numbers, 1, numbers, 0, 1)
  println(first + numbers(0))                     // out: 30

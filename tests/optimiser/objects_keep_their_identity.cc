// Each loop has two objects of one class alive at once, or compares them, so registers must not confuse them.
class Counter(var count: Int)
case class Pair(a: Int, b: Int)

def main(using console: Console, env: Env): Unit =
  val n = env.args.length + 4
  var current = Counter(0)
  var sum = 0
  for i <- 1 to n do
    val previous = current
    current = Counter(i)
    previous.count += 100
    sum += previous.count + current.count
  println(sum)                                    // out: 416

  val shared = Counter(1)
  val chosen = if n > 2 then shared else Counter(2)
  chosen.count += 10
  println(shared.count)                           // out: 11

  var left = Counter(1)
  var right = Counter(2)
  for _ <- 0 until n + 1 do
    val held = left
    left = right
    right = held
    left.count *= 2
  println(s"${left.count} ${right.count}")        // out: 16 4

  val start = Pair(0, 1)
  var state = start
  for _ <- 0 until n - 4 do state = Pair(state.b, state.a + state.b)
  println(state eq start)                         // out: true
  println(Pair(0, 1) eq start)                    // out: false

  val once = Counter(0)
  val seen = new Array[Counter](n)
  for i <- 0 until n do seen(i) = once
  println(seen(0) eq seen(n - 1))                 // out: true

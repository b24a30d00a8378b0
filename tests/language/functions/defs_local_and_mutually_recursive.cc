def collatz(start: Int): Int =
  var steps = 0
  def odd(n: Int): Unit = { steps += 1; next(3 * n + 1) }
  def even(n: Int): Unit = { steps += 1; next(n / 2) }
  def next(n: Int): Unit =
    def finished = n == 1
    if finished then () else if n % 2 == 0 then even(n) else odd(n)
  next(start)
  steps

def main(using Console): Unit =
  println(collatz(27))    // out: 111
  println(definedBelow)   // out: early
  def definedBelow = "early"

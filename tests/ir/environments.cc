// An environment is what the erased body uses: pure and boxed variables too, and not what an unused value would.
def counter(step: Int)(using console: Console): () ->{console} Int =
  var count = 0
  () =>
    count += step
    console.println(count)
    count

def keep[T](value: T): () -> T = () => value

def main(using console: Console): Unit =
  val label = "total"
  def report(n: Int): Unit = console.println(label + n)
  val double = (n: Int) => n * 2
  val next = counter(double(2))
  next()                              // out: 4
  val finish = () => report(next())
  finish()                            // out: 8
                                      // out: total8
  keep(console)().println("kept")     // out: kept

// The capability is boxed into a pair and a generic function, and unboxed to be used.
def second[A, B](pair: (A, B)): B = pair._2
def applyTo[A, B](value: A, f: A => B): B = f(value)

def main(using clock: Clock): Unit =
  val pair = (1, clock)
  applyTo(second(pair), c => c.sleep(0L))

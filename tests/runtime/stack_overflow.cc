// heavy: fills the whole stack
// Output is flushed, and no finalizer runs.
// exit: 101
// err: panic: stack overflow
// err: stack_overflow.cc:6:
def forever(n: Int): Int = forever(n + 1) + n.toString.length

def main(using Console): Unit =
  print("before")   // out: before
  println()
  try println(forever(0))
  finally println("finalizer")

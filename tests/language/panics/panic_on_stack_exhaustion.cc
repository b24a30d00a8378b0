// heavy: fills the stack
def forever(n: Long): Long = 1 + forever(n + 1) * n

def main(using Console): Unit =
  println("start")  // out: start
  try println(forever(0)) finally println("skipped")
// err: panic: stack
// exit: 101

def escape()(using Console): Int =
  try ???
  finally
    println("leaving")
    return 1

def main(using Console): Unit =
  try println(escape()) finally println("outer")
// out: leaving
// out: outer
// err: panic:
// exit: 101

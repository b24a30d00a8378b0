// Section 2.5: code that is generic in the contents needs no capture annotation.
class Duo[+A, +B](val a: A, val b: B)

def onFirst[A, B, C](duo: Duo[A, B], f: A => C): Duo[C, B] =
  Duo(f(duo.a), duo.b)

def main(console: Console): Unit =
  val duo = Duo((n: Int) => console.println(s"first $n"), (s: String) => console.println(s"second $s"))
  val mapped = onFirst(duo, show => (n: Int) => show(n * 2))
  mapped.a(21)    // out: first 42
  mapped.b("on")  // out: second on

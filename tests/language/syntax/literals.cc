def main(using Console): Unit =
  println(List(0xff, 0XFFFFFFFF, 0b101, 1_000_000, -2147483648))  // out: List(255, -1, 5, 1000000, -2147483648)
  println(List(0x7fffffffffffffffL, -9223372036854775808L))       // out: List(9223372036854775807, -9223372036854775808)
  println(List(1e3, 2.5E-1, .5, 3d))                              // out: List(1000.0, 0.25, 0.5, 3.0)
  println(List('\n', '\t', '\\', '\'', '\u0041').map(_.toInt))    // out: List(10, 9, 92, 39, 65)
  println("say \"hi\" \u00e9")                                    // out: say "hi" é
  println(())                                                     // out: ()

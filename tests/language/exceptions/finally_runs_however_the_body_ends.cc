class Oops(val n: Int) extends Exception

def returned()(using Console): Int =
  var n = 1
  try return n finally { n = 2; print("r") }

def overridden(): Int = try return 1 finally return 2

def main(using Console): Unit =
  println(try 1 finally print("n"))                                   // out: n1
  println(returned())                                                 // out: r1
  println(overridden())                                               // out: 2
  println(boundary[Int] { try boundary.break(3) finally print("b") }) // out: b3
  println(try { try throw Oops(4) finally throw Oops(5) } catch case e: Oops => e.n)  // out: 5

def main(using Console): Unit =
  val noisy = LazyList.from(1).map { n => println("forced"); n }
  val text = noisy.toString
  println(noisy == noisy)                  // out: true
  println(LazyList(1) == LazyList(1))      // out: false
  println(Iterator(1) == Iterator(1))      // out: false
  println(text.startsWith("LazyList"))     // out: true

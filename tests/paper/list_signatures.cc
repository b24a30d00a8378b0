// Section 5.3: every `List` method of the listing takes impure arguments and returns a pure list.
def main(console: Console): Unit =
  val xs = List(1, 2, 3)
  def noisy(n: Int): Int = { console.print("."); n }
  console.println(xs(1))                                       // out: 2
  console.println(xs.foldLeft("<")((s, n) => s + noisy(n)))    // out: ...<123
  console.println(xs.foldRight(">")((n, s) => s + noisy(n)))   // out: ...>321
  xs.foreach(n => console.print(n))
  val it: Iterator[Int] = xs.iterator
  val rest: List[Int] = xs.drop(2)
  console.println(s" ${it.next()} $rest")                      // out: 123 1 List(3)
  val mapped: List[Int] = xs.map(noisy)
  console.println(mapped)                                      // out: ...List(1, 2, 3)
  val flat: List[Int] = xs.flatMap(n => xs.iterator.take(n).map(noisy))
  console.println(flat)                                        // out: ......List(1, 1, 2, 1, 2, 3)
  val joined: List[Any] = List("a") ++ xs.iterator.map(noisy)
  console.println(joined)                                      // out: ...List(a, 1, 2, 3)

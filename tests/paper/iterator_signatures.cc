// Section 5.3: the lazy `Iterator` methods retain their receiver and arguments, and run them on demand.
def main(console: Console): Unit =
  val noisy = (n: Int) => { console.print("."); n }
  def source: {noisy} Iterator[Int] = List(1, 2, 3).iterator.map(noisy)
  console.println(List(1, 2, 3).iterator(2))                   // out: 3
  console.println(source.foldLeft("<")(_ + _))                 // out: ...<123
  console.println(source.foldRight(">")((n, s) => s + n))      // out: ...>321
  source.foreach(n => console.print(n))
  console.println("")                                          // out: .1.2.3
  val it = source
  val dropped: {it} Iterator[Int] = it.drop(1)
  val twice = (n: Int) => { console.print("*"); List(n, n) }
  val flat: {dropped, twice} Iterator[Int] = dropped.flatMap(twice)
  val more = source
  val all: {flat, more} Iterator[Int] = flat ++ more
  console.println("nothing yet")                               // out: nothing yet
  console.println(all.toList)                                  // out: ..*.*...List(2, 2, 3, 3, 1, 2, 3)

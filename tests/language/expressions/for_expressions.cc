def main(using Console): Unit =
  val triples =
    for
      c <- 1 to 13
      b <- 1 until c
      rest = c * c - b * b
      a <- 1 until b
      if a * a == rest
    yield (a, b, c)
  println(triples)  // out: Vector((3,4,5), (6,8,10), (5,12,13))
  println(for case Some(n) <- List(Some(1), None, Some(3)) yield n)  // out: List(1, 3)
  println(for (k, v) <- Map("a" -> 1) yield (v, k))                  // out: Map(1 -> a)
  println(for xs <- List(List(1), Nil); x <- xs.headOption yield x)  // out: List(1)
  println(for (c <- "abc" if c != 'b') yield c.toUpper)              // out: AC
  var limit = 3
  for n <- List(1, 2, 3) if n <= limit do { print(n); limit -= 1 }
  println()                                                          // out: 12

def main(using Console): Unit =
  val seen = mutable.Set[Int]()
  def isNew(n: Int) = !seen(n)
  def take(n: Int) = { seen += n; n }
  val numbers: Seq[Int] = List(1, 2, 1, 3, 2)
  println(for n <- numbers if isNew(n) if n < 3 yield take(n)) // out: List(1, 2)
  val buffer: mutable.ArrayBuffer[Int] = for n <- mutable.ArrayBuffer(4, 4, 5) if isNew(n); twice = n * 2 yield take(n) + twice
  println(buffer) // out: ArrayBuffer(12, 15)
  println(for n <- Seq(6, 6) if isNew(n); k <- Array(take(n), 0) yield k) // out: List(6, 0)
  println(for (key, n) <- Map("a" -> 7, "b" -> 7) if isNew(n) yield key -> take(n)) // out: Map(a -> 7)
  println(for (_, n) <- Map("a" -> 8, "b" -> 8) if isNew(n) yield take(n)) // out: List(8)
  println(for (key, n) <- Map("a" -> 9, "b" -> 9) if isNew(n); k <- Some(take(n)) yield k -> key) // out: Map(9 -> a)
  println(for (_, n) <- Map("a" -> 10, "b" -> 10) if isNew(n); k <- 1 to 2 yield take(n) + k) // out: List(11, 12)
  println(for case Some(n) <- Set(Some(11), None) if isNew(n) yield take(n)) // out: Set(11)

// An `Ordering` of the library's sorts by ranks. `sortWith` compares, and the two must agree, also on ties.

def agrees[A](items: Seq[A])(using ord: Ordering[A]): Boolean =
  val tagged = items.zipWithIndex
  def indices(sorted: Seq[(A, Int)]) = sorted.map(_._2)
  indices(tagged.sortBy(_._1)) == indices(tagged.sortWith((a, b) => ord.compare(a._1, b._1) < 0))
    && indices(tagged.sortBy(_._1)(using ord.reverse)) == indices(tagged.sortWith((a, b) => ord.compare(b._1, a._1) < 0))

def main(using Console): Unit =
  val random = scala.util.Random(7)
  def among[A](values: A*): A = values(random.nextInt(values.size))
  def long() = among(random.nextLong(), random.nextLong() >> 30, random.nextInt(9).toLong, Long.MinValue, Long.MaxValue)
  def double() = among(random.nextDouble() - 0.5, long().toDouble, 0.0, -0.0, Double.NaN, -Double.NaN, 1 / 0.0, -1 / 0.0)
  def text() = among("", "abcdefg", "abcdefgh") + List.fill(random.nextInt(3))(among("\u0000", "a", "þ", "ÿ", "Ā", "😀")).mkString
  for size <- List(0, 1, 2, 17, 150) do
    val results = List(
      agrees(List.fill(size)(long())), agrees(List.fill(size)(long().toInt)), agrees(List.fill(size)(double())),
      agrees(List.fill(size)(text())), agrees(List.fill(size)((random.nextInt(4), text()))),
      agrees(List.fill(size)((text(), among('a', 'é'), double()))),
      agrees(List.fill(size)((among(1.5, 2.5), (random.nextInt(3), long())))),
      agrees(List.fill(size)(long()))(using Ordering.by[Long, Long](_ % 3).orElseBy(-_)))
    println(s"$size: ${results.count(identity)}")
  val numbers = Array(3, -1, 2)
  println(numbers.sorted.toList.toString + numbers.toList + numbers.sortInPlaceBy(-_).toList)
  println(mutable.ArrayBuffer("b", "a").sortInPlace())
// out: 0: 8
// out: 1: 8
// out: 2: 8
// out: 17: 8
// out: 150: 8
// out: List(-1, 2, 3)List(3, -1, 2)List(3, 2, -1)
// out: ArrayBuffer(a, b)

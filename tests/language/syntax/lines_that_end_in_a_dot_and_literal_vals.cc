def main(using Console): Unit =
  val total = List(1, 2).
  map(_ + 1).
  sum
  val ',' +: rest = ",ab".toList: @unchecked
  println(s"$total $rest") // out: 5 List(a, b)

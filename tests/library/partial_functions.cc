// `isDefinedAt` runs patterns and guards but no body, also through the combinators.
def main(using Console): Unit =
  def noisy(n: Int): Int = { print(s"[$n]"); n }
  val even: PartialFunction[Int, Int]^ = { case n if n % 2 == 0 => noisy(n) }
  val small: PartialFunction[Int, Int]^ = { case n if n < 5 => noisy(-n) }
  val either = even.orElse(small).andThen(n => noisy(n * 10))
  println(List(2, 3, 7).map(either.isDefinedAt)) // out: List(true, true, false)
  println(if even.isDefinedAt(4) then even(4) else 0) // out: [4]4
  println(List(2, 3, 7).collect(either)) // out: [2][20][-3][-30]List(20, -30)
  println(List(1, 2).map(even.compose((n: Int) => n + 1).lift)) // out: [2]List(Some(2), None)
  val inverse: PartialFunction[Int, Int] = { case n => 1 / n }
  println(inverse.isDefinedAt(0)) // out: true
  val made = new PartialFunction[Int, String](n => Option.when(n > 0)("plus"))
  println((made.isDefinedAt(1), made.isDefinedAt(0), made.lift(1), PartialFunction((n: Int) => Some(n))(3)))
  // out: (true,false,Some(plus),3)
  val positive: PartialFunction[Int, Int] = { case n if n > 0 => n }
  val two: PartialFunction[Int, String] = { case 2 => "two" }
  println(List(1, 2).collect(positive.andThen(two)) ++ List(-2, 2).collect(two.compose(positive))) // out: List(two, two)
  println(List(1, 2).collect(positive.andThen { case 1 => "one" }.andThen(_.length).andThen(noisy))) // out: [3]List(3)

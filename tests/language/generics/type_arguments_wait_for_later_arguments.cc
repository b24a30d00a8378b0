def twice[A](f: A => A, start: A): A = f(f(start))
def parse(text: String): Either[String, Int] = text.toIntOption.toRight(s"bad $text")

def main(using Console): Unit =
  println(List(1, 2, 3).foldLeft(Nil)((reversed, x) => x :: reversed)) // out: List(3, 2, 1)
  println(List(1, 2, 3).foldRight(List.empty)((x, rest) => x * 2 :: rest)) // out: List(2, 4, 6)
  val last: Option[Int] = List(1, 2).foldLeft(None)((_, x) => Some(x))
  println(last) // out: Some(2)
  println(twice(x => x + 1, 1)) // out: 3
  println(List(1, -1).map(n => if n > 0 then Right(n) else Left("negative"))) // out: List(Right(1), Left(negative))
  println((Map.empty + ("a" -> 1)).get("a")) // out: Some(1)
  println((Set.empty ++ List(1, 1)).size) // out: 1
  val all = List("1", "x").foldLeft[Either[String, List[Int]]](Right(Nil)): (sofar, text) =>
    for numbers <- sofar; number <- parse(text) yield number :: numbers
  println(all) // out: Left(bad x)
  println(List(Some(1), None).flatten ++ List(List(2), Nil).flatten) // out: List(1, 2)
  println(List(1, 2).flatMap(n => if n > 1 then Some(n) else None)) // out: List(2)
  println(List("a b", "c").flatMap(_.split(" "))) // out: List(a, b, c)
  println(List(1, 2).map(identity).map(Some(_)).map(_.get).map(Some.apply)) // out: List(Some(1), Some(2))
  println(List((1, "a")).toMap.map((k, v) => (v, k))) // out: Map(a -> 1)
  println(Map(1 -> 2).map { case (k, v) => k + v }) // out: List(3)
  println(Map(1 -> 2).collect { case (k, v) if k > 0 => v -> k }) // out: Map(2 -> 1)
  println("abc".map(_.toUpper) + "abc".map(_.toInt).sum) // out: ABC294
  val found = boundary:
    for x <- List(1, 2) do if x > 1 then boundary.break(Some(x))
    None
  println(found.map(_ + 1)) // out: Some(3)

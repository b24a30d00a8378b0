// Option, Either, Try, and the combinators of functions.

class Negative(val n: Int) extends Exception(s"$n is negative")

def checked(n: Int): Int throws Negative = if n < 0 then throw Negative(n) else n

def main(using Console): Unit =
  val (two, none) = (Option(2), Option.empty[Int])
  println((two.map(_ + 1), none.orElse(two), two.filter(_ > 2), none.fold(0)(_ + 1), two.zip(two)))
  // out: (Some(3),Some(2),None,0,Some((2,2)))
  println((Some(two).flatten, two.toRight("no"), none.toRight("no"), two.mkString, List(1) ++ two))
  // out: (Some(2),Right(2),Left(no),2,List(1, 2))
  val failed: Either[String, Int] = Left("bad")
  println((failed.map(_ + 1), failed.left.map(_.length), failed.swap, failed.getOrElse(0)))
  // out: (Left(bad),Left(3),Right(bad),0)
  println(for a <- two.toRight("no"); b <- Either.cond(a > 2, a, "small") yield a + b) // out: Left(small)
  println(Try(checked(-1)).recover { case e: Negative => e.n }.toOption) // out: Some(-1)
  println((Try(checked(1)).map(_ + 1), Try(checked(-1)).toEither.left.map(_.getMessage)))
  // out: (Success(2),Left(-1 is negative))
  println((RuntimeException("outer", Negative(-2)).getCause, Negative(-3)))
  // out: (Negative: -2 is negative,Negative: -3 is negative)
  val increment = (n: Int) => n + 1
  val minus = (a: Int, b: Int) => a - b
  println(((increment andThen (_ * 2))(1), increment.compose((s: String) => s.length)("ab"), minus.tupled((5, 3)), minus.curried(5)(1)))
  // out: (4,3,2,4)
  val half: PartialFunction[Int, Int] = { case n if n % 2 == 0 => n / 2 }
  println((half.isDefinedAt(3), half.lift(4), half.orElse { case n => 3 * n + 1 }.apply(3))) // out: (false,Some(2),10)

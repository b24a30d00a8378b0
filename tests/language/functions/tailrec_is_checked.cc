import scala.annotation.tailrec

@tailrec def gcd(a: Int, b: Int): Int = if b == 0 then a else gcd(b, a % b)
@tailrec def all(xs: List[Int]): Boolean = xs match
  case Nil => true
  case x :: rest => x > 0 && all(rest)
@tailrec def early(n: Int): Int =
  if n > 9 then return early(n - 9)
  n
class Chain(next: Option[Chain]):
  @tailrec final def last: Chain = next match { case Some(chain) => chain.last; case None => this }

@tailrec def factorial(n: Int): Int = if n == 0 then 1 else n * factorial(n - 1) // warning E0350
@tailrec def nested(n: Int): Int =
  if n == 0 then 0 else nested(
    nested(n - 1)) // warning E0350
@tailrec def guarded(n: Int): Int = try guarded(n - 1) finally () // warning E0350
@tailrec def inside(n: Int): Int = Some(n).fold(0)(m => inside(m)) // warning E0350
@tailrec def flat(n: Int): Int = n // warning E0350

def main(using Console): Unit = println(s"${gcd(12, 18)} ${factorial(4)} ${early(20)}") // out: 6 24 2

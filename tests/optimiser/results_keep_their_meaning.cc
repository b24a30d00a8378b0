// Returning in registers changes no identity, and no result of another class.
case class Point(x: Int, y: Double)
val origin = Point(0, 0.0)

@noinline def either(first: Boolean, a: Point): Point = if first then a else Point(a.x + 1, a.y)
@noinline def paired(n: Int, a: Point): Option[Point] = if n == 0 then None else Some(if n == 1 then a else Point(n, 1))
@noinline def passedOn(n: Int, a: Point): Option[Point] = paired(n, a).orElse(Some(a))
@noinline def mixed(n: Int): (Any, Long) = if n == 0 then (1L << 62, -1L) else if n == 1 then (1e300, 2L) else ("s", 3L)
@noinline def halved(n: Int): Either[String, (Long, Double)] = if n % 2 == 1 then Left("odd") else Right((n / 2L, 0.5))

@noinline def even(n: Int): (Int, Long) = if n == 0 then (1, Long.MinValue) else odd(n - 1)
@noinline def odd(n: Int): (Int, Long) = if n == 0 then (0, Long.MaxValue) else even(n - 1)

class Parser[+A](val run: Int -> Option[(A, Int)]):
  @noinline def map[B](f: A -> B): Parser[B] = Parser(at => run(at).map((value, next) => (f(value), next)))
  @noinline def or[B >: A](other: Parser[B]): Parser[B] = Parser(at => run(at).orElse(other.run(at)))
val stored = List(Some(("stored", 9)))

def main(using Console): Unit =
  val parsers = List(Parser(at => if at == 0 then Some((1e300, 1)) else None), Parser(at => stored.find(_ => at == 1).flatten))
  val parser = parsers.reduce[Parser[Any]](_.or(_)).map(_.toString)
  for n <- 0 to 2 do
    val own = Point(n, 2)
    val identities = List(either(n == 1, own) eq own, paired(n, own).exists(_ eq own), passedOn(n, own).exists(_ eq own))
    val (any, long) = mixed(n)
    val (parity, edge) = even(30 + n)
    val half = halved(n).fold(_.length.toDouble, (a, b) => a + b)
    val parsed = parser.run(n).fold("none")((text, next) => text + next)
    println(s"$identities ${either(n == 0, origin).x} ${passedOn(n, own).fold(-1.0)(_.y)} $any $long $parity $edge $half $parsed")
// out: List(false, false, true) 0 2.0 4611686018427387904 -1 1 -9223372036854775808 0.5 1.0E3001
// out: List(true, true, true) 1 2.0 1.0E300 2 0 9223372036854775807 3.0 stored9
// out: List(false, false, false) 1 1.0 s 3 1 -9223372036854775808 1.5 none

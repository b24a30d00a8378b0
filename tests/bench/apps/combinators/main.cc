// Parser combinators: a grammar of closures that reads arithmetic with lists, and backtracks.

final class Rng(seed: Long):
  private var state = seed
  def below(bound: Int): Int =
    state = (state * 0x5DEECE66DL + 11) & 0xFFFFFFFFFFFFL
    (state >>> 17).toInt % bound

class Parser[+A](val run: (String, Int) -> Option[(A, Int)]):
  def map[B](f: A -> B): Parser[B] = Parser((text, at) => run(text, at).map((value, next) => (f(value), next)))
  def flatMap[B](f: A -> Parser[B]): Parser[B] =
    Parser((text, at) => run(text, at).flatMap((value, next) => f(value).run(text, next)))
  def |[B >: A](other: Parser[B]): Parser[B] = Parser((text, at) => run(text, at).orElse(other.run(text, at)))
  def many: Parser[List[A]] = some | succeed(Nil)
  def some: Parser[List[A]] = for first <- this; rest <- many yield first :: rest

def succeed[A](value: A): Parser[A] = Parser((_, at) => Some((value, at)))
def satisfy(fits: Char -> Boolean): Parser[Char] =
  Parser((text, at) => if at < text.length && fits(text(at)) then Some((text(at), at + 1)) else None)
def char(wanted: Char): Parser[Char] = satisfy(_ == wanted)

def chain(operand: Parser[Long], symbol: Char, combine: (Long, Long) -> Long): Parser[Long] =
  val further = char(symbol).flatMap(_ => operand).many
  for first <- operand; rest <- further yield rest.foldLeft(first)(combine)

val number: Parser[Long] = satisfy(_.isDigit).some.map(_.foldLeft(0L)((n, digit) => n * 10 + (digit - '0')))
val group: Parser[Long] = for _ <- char('('); value <- sum; _ <- char(')') yield value
val largest: Parser[Long] = for _ <- char('['); value <- items; _ <- char(']') yield value
val product: Parser[Long] = chain(number | group | largest, '*', _ * _ % 1000003)
val sum: Parser[Long] = chain(product, '+', (a, b) => (a + b) % 1000003)
val items: Parser[Long] = chain(sum, ',', _ max _)

def formula(rng: Rng, depth: Int): String =
  if depth == 0 then rng.below(10000).toString
  else
    val (left, right) = (formula(rng, depth - 1), formula(rng, rng.below(depth)))
    rng.below(4) match
      case 0 => s"$left*$right"
      case 1 => s"($left+$right)"
      case 2 => s"[$left,$right]"
      case _ => s"$left+$right"

def main(using console: Console, env: Env): Unit =
  val size = env.args.head.toInt
  val rng = Rng(size)
  var checksum = 0L
  for _ <- 0 until size; (value, end) <- sum.run(formula(rng, 7), 0) do
    checksum = (checksum * 31 + value + end) & 0xFFFFFFFFFFL
  println(s"checksum: $checksum")

// heavy: a benchmark, at a small size
// args: 20
// out: checksum: 463813552920

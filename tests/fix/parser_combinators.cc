case class Parser[+A](run: String -> Option[(A, String)]):
  def map[B](f: A -> B): Parser[B] = Parser(in => run(in).map((a, rest) => (f(a), rest)))
  def flatMap[B](f: A -> Parser[B]): Parser[B] = Parser(in => run(in).flatMap((a, rest) => f(a).run(rest)))
  def filter(keep: A -> Boolean): Parser[A] = Parser(in => run(in).filter((a, _) => keep(a)))
  def |[B >: A](other: -> Parser[B]): Parser[B] = Parser(in => run(in).orElse(other.run(in)))
  def ~[B](next: -> Parser[B]): Parser[(A, B)] = for a <- this; b <- next yield (a, b)
  def many: Parser[List[A]] = (for a <- this; rest <- many yield a :: rest) | Parser.pure(Nil)

object Parser:
  def pure[A](value: A): Parser[A] = Parser(in => Some((value, in)))
  val item: Parser[Char] = Parser(in => if in.isEmpty then None else Some((in.head, in.tail)))
  def satisfy(test: Char -> Boolean): Parser[Char] = item.filter(test)
  def char(c: Char): Parser[Char] = satisfy(_ == c)

def chain[A](operand: -> Parser[A], operator: Parser[(A, A) -> A]): Parser[A] =
  for first <- operand; rest <- (operator ~ operand).many
  yield rest.foldLeft(first) { case (left, (op, right)) => op(left, right) }

val number: Parser[Int] = for d <- Parser.satisfy(_.isDigit); ds <- Parser.satisfy(_.isDigit).many yield (d :: ds).mkString.toInt
def factor: Parser[Int] = number | (for _ <- Parser.char('('); n <- sum; _ <- Parser.char(')') yield n)
def product: Parser[Int] = chain(factor, Parser.char('*').map(_ => (a: Int, b: Int) => a * b))
def sum: Parser[Int] = chain(product, Parser.char('+').map(_ => (a: Int, b: Int) => a + b))

@main def calculate()(using Console): Unit = println(sum.run("2*(3+4)+1")) // out: Some((15,))

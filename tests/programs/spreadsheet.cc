// A spreadsheet whose formulas are read by parser combinators and evaluated with cycle detection.
import scala.collection.mutable

case class Input(text: String, offset: Int):
  def atEnd: Boolean = offset >= text.length
  def current: Char = text(offset)
  def advance(by: Int = 1): Input = copy(offset = offset + by)

enum Result[+A]:
  case Success(value: A, rest: Input)
  case Failure(expected: String, at: Int)

import Result.{Failure, Success}

case class ~[+A, +B](first: A, second: B)

class Parser[+A](val run: Input -> Result[A]):
  def flatMap[B](f: A -> Parser[B]): Parser[B] = Parser: in =>
    run(in) match
      case Success(value, rest) => f(value).run(rest)
      case Failure(expected, at) => Failure(expected, at)

  def map[B](f: A -> B): Parser[B] = flatMap(a => Parser.pure(f(a)))

  def ~[B](next: -> Parser[B]): Parser[A ~ B] =
    for
      a <- this
      b <- next
    yield new ~(a, b)

  def ~>[B](next: -> Parser[B]): Parser[B] = (this ~ next).map(_.second)
  def <~[B](next: -> Parser[B]): Parser[A] = (this ~ next).map(_.first)

  def |[B >: A](other: -> Parser[B]): Parser[B] = Parser { in =>
    run(in) match
      case Failure(_, at) if at == in.offset => other.run(in)
      case done => done
  }

  def many: Parser[List[A]] = some | Parser.pure(Nil)
  def some: Parser[List[A]] = (this ~ many).map { case head ~ tail => head :: tail }

  def named(label: String): Parser[A] = Parser: in =>
    run(in) match
      case Failure(_, at) if at == in.offset => Failure(label, at)
      case other => other

object Parser:
  def pure[A](value: A): Parser[A] = Parser(in => Success(value, in))

  def satisfy(label: String)(test: Char -> Boolean): Parser[Char] = Parser: in =>
    if !in.atEnd && test(in.current) then Success(in.current, in.advance())
    else Failure(label, in.offset)

  def word(text: String): Parser[String] = Parser: in =>
    if in.text.drop(in.offset).startsWith(text) then Success(text, in.advance(text.length))
    else Failure(s"'$text'", in.offset)

  val end: Parser[Unit] = Parser(in => if in.atEnd then Success((), in) else Failure("the end", in.offset))

case class Address(column: Char, row: Int):
  override def toString = s"$column$row"

  def to(corner: Address): Seq[Address] =
    for
      r <- row to corner.row
      c <- column to corner.column
    yield Address(c, r)

enum Formula:
  case Constant(value: Double)
  case Reference(address: Address)
  case Negate(operand: Formula)
  case Binary(operator: Char, left: Formula, right: Formula)
  case Aggregate(function: String, from: Address, to: Address)

object Grammar:
  import Parser.*
  import Formula.*

  private val spaces = satisfy("a space")(_ == ' ').many
  private def token[A](p: Parser[A]): Parser[A] = p <~ spaces
  private def symbol(c: Char) = token(satisfy(s"'$c'")(_ == c))
  private val digits = satisfy("a digit")(_.isDigit).some.map(_.mkString)

  private val number: Parser[Formula] = token:
    for
      whole <- digits
      fraction <- word(".") ~> digits | pure("0")
    yield Constant(s"$whole.$fraction".toDouble)

  val address: Parser[Address] =
    token((satisfy("a column")(_.isUpper) ~ digits).map { case c ~ r => Address(c, r.toInt) })

  private lazy val aggregate: Parser[Formula] =
    for
      name <- word("sum") | word("max") | word("avg")
      from <- symbol('(') ~> address
      to <- symbol(':') ~> address <~ symbol(')')
    yield Aggregate(name, from, to)

  private lazy val factor: Parser[Formula] =
    (number
      | aggregate
      | address.map(Reference(_))
      | (symbol('-') ~> factor).map(Negate.apply)
      | (symbol('(') ~> formula <~ symbol(')'))).named("a value")

  private def chain(operand: Parser[Formula], operator: Parser[Char]): Parser[Formula] =
    (operand ~ (operator ~ operand).many).map:
      case first ~ others =>
        others.foldLeft(first) { case (left, op ~ right) => Binary(op, left, right) }

  private lazy val term = chain(factor, symbol('*') | symbol('/'))
  lazy val formula: Parser[Formula] = chain(term, symbol('+') | symbol('-'))

  def parse[A](p: Parser[A], text: String): Either[String, A] =
    (spaces ~> p <~ Parser.end).run(Input(text, 0)) match
      case Success(value, _) => Right(value)
      case Failure(expected, at) => Left(s"expected $expected at $at")

class Sheet:
  private val cells = mutable.Map[Address, Formula]()

  def update(name: String, text: String)(using Console): Unit =
    val parsed = for
      address <- Grammar.parse(Grammar.address, name)
      formula <- Grammar.parse(Grammar.formula, text)
    yield (address, formula)
    parsed match
      case Right((address, formula)) => cells(address) = formula
      case Left(problem) => println(s"$name: $problem")

  def apply(address: Address, visiting: List[Address] = Nil): Either[String, Double] =
    if visiting.contains(address) then Left((address :: visiting).reverse.mkString("cycle ", ">", ""))
    else cells.get(address).map(evaluate(_, address :: visiting)).getOrElse(Right(0.0))

  private def evaluate(formula: Formula, visiting: List[Address]): Either[String, Double] = formula match
    case Formula.Constant(value) => Right(value)
    case Formula.Reference(address) => this(address, visiting)
    case Formula.Negate(operand) => evaluate(operand, visiting).map(-_)
    case Formula.Binary(operator, left, right) =>
      for
        a <- evaluate(left, visiting)
        b <- evaluate(right, visiting)
        value <- operator match
          case '+' => Right(a + b)
          case '-' => Right(a - b)
          case '*' => Right(a * b)
          case _ => if b == 0 then Left("division by zero") else Right(a / b)
      yield value
    case Formula.Aggregate(function, from, to) =>
      val start: Either[String, List[Double]] = Right(Nil)
      val values = (from to to).foldLeft(start): (done, address) =>
        for list <- done; value <- apply(address, visiting) yield value :: list
      values.map: list =>
        function match
          case "sum" => list.sum
          case "max" => list.max
          case _ => list.sum / list.size

  def print(using console: Console): Unit =
    for address <- cells.keys.toList.sortBy(a => (a.column, a.row)) do
      console.println(s"$address = " + this(address).fold("#" + _, v => f"$v%8.2f"))

def main(using Console): Unit =
  val sheet = Sheet()
  sheet("A1") = "10"
  sheet("A2") = "2.5 * (A1 - 4)"
  sheet("A3") = "100 / 8 / 5 - -A2"
  sheet("B1") = "sum(A1:A3)"
  sheet("B2") = "max(A1:B1) - avg(A1:A2)"
  sheet("B3") = "1 / Z9"
  sheet("C1") = "C2 + 1"
  sheet("C2") = "C1 * 2"
  sheet("D1") = "1 + "     // out: D1: expected a value at 4
  sheet("D2") = "(1 + 2"   // out: D2: expected ')' at 6
  sheet("7") = "1"         // out: 7: expected a column at 0
  sheet.print
// out: A1 =    10.00
// out: A2 =    15.00
// out: A3 =    17.50
// out: B1 =    42.50
// out: B2 =    30.00
// out: B3 = #division by zero
// out: C1 = #cycle C1>C2>C1
// out: C2 = #cycle C2>C1>C2

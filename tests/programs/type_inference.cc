// Hindley-Milner type inference for a small ML, from text to a printed type.
import scala.collection.mutable

enum Token:
  case Number(value: Int)
  case Name(text: String)
  case Symbol(text: String)

enum Expr:
  case Num(value: Int)
  case Var(name: String)
  case Lambda(param: String, body: Expr)
  case Apply(function: Expr, argument: Expr)
  case Let(name: String, recursive: Boolean, value: Expr, body: Expr)
  case If(condition: Expr, yes: Expr, no: Expr)

class CompileError(message: String) extends Exception(message)

object Lexer:
  private val keywords = Set("fun", "let", "rec", "in", "if", "then", "else")

  def tokens(input: List[Char]): List[Token] throws CompileError = input match
    case Nil => Nil
    case c :: rest if c.isWhitespace => tokens(rest)
    case '-' :: '>' :: rest => Token.Symbol("->") :: tokens(rest)
    case (c @ ('(' | ')' | '=')) :: rest => Token.Symbol(c.toString) :: tokens(rest)
    case c :: _ if c.isDigit =>
      val (digits, rest) = input.span(_.isDigit)
      Token.Number(digits.mkString.toInt) :: tokens(rest)
    case c :: _ if c.isLetter =>
      val (letters, rest) = input.span(_.isLetterOrDigit)
      val word = letters.mkString
      (if keywords(word) then Token.Symbol(word) else Token.Name(word)) :: tokens(rest)
    case c :: _ => throw CompileError(s"unexpected '$c'")

class Parser(private var rest: List[Token]):
  import Token.*
  import Expr.*

  private def accept(text: String): Boolean = rest match
    case Symbol(`text`) :: tail =>
      rest = tail
      true
    case _ => false

  private def expect(text: String): Unit throws CompileError =
    if !accept(text) then throw CompileError(s"expected $text")

  private def name(): String throws CompileError = rest match
    case Name(text) :: tail => rest = tail; text
    case _ => throw CompileError("expected a name")

  private def atom(): Option[Expr] throws CompileError = rest.headOption match
    case Some(Number(n)) => rest = rest.tail; Some(Num(n))
    case Some(Name(_)) => Some(Var(name()))
    case _ if accept("(") =>
      val inner = expression()
      expect(")")
      Some(inner)
    case _ => None

  def expression(): Expr throws CompileError =
    if accept("fun") then
      val param = name()
      expect("->")
      Lambda(param, expression())
    else if accept("let") then
      val recursive = accept("rec")
      val bound = name()
      expect("=")
      val value = expression()
      expect("in")
      Let(bound, recursive, value, expression())
    else if accept("if") then
      val condition = expression()
      expect("then")
      val yes = expression()
      expect("else")
      If(condition, yes, expression())
    else
      def applied(function: Expr): Expr = atom() match
        case Some(argument) => applied(Apply(function, argument))
        case None => function
      applied(atom().getOrElse(throw CompileError("expected an expression")))
  end expression
end Parser

sealed trait Type:
  def -->:(from: Type): Type = Arrow(from, this)

  def variables: List[Int] = this match
    case Unknown(id) => List(id)
    case Arrow(from, to) => (from.variables ++ to.variables).distinct
    case Named(_, args) => args.flatMap(_.variables).distinct

  def substitute(mapping: Map[Int, Type]): Type = this match
    case Unknown(id) => mapping.getOrElse(id, this)
    case Arrow(from, to) => Arrow(from.substitute(mapping), to.substitute(mapping))
    case Named(name, args) => Named(name, args.map(_.substitute(mapping)))

case class Unknown(id: Int) extends Type
case class Arrow(from: Type, to: Type) extends Type
case class Named(name: String, args: List[Type] = Nil) extends Type

case class Scheme(quantified: List[Int], body: Type)
type Scope = Map[String, Scheme]

val int = Named("int")
val bool = Named("bool")
def list(element: Type) = Named("list", List(element))

def show(t: Type): String =
  val letters = t.variables.zip('a' to 'z').toMap
  def go(t: Type, nested: Boolean): String = t match
    case Unknown(id) => s"'${letters(id)}"
    case Named(name, Nil) => name
    case Named(name, args) => args.map(go(_, false)).mkString(s"$name[", ", ", "]")
    case Arrow(from, to) =>
      val text = s"${go(from, nested = true)} -> ${go(to, nested = false)}"
      if nested then s"($text)" else text
  go(t, false)

class Inference:
  private val solved = mutable.HashMap.empty[Int, Type]
  private var counter = 100

  private def fresh(): Type =
    counter += 1
    Unknown(counter)

  def resolve(t: Type): Type = t match
    case Unknown(id) => solved.get(id).fold(t)(resolve)
    case Arrow(from, to) => Arrow(resolve(from), resolve(to))
    case named: Named => named.copy(args = named.args.map(resolve))

  private def unify(left: Type, right: Type): Unit throws CompileError =
    (resolve(left), resolve(right)) match
      case (a, b) if a == b => ()
      case (Unknown(id), other) =>
        if other.variables.contains(id) then throw CompileError("infinite type")
        solved(id) = other
      case (other, unknown: Unknown) => unify(unknown, other)
      case (Arrow(a, b), Arrow(c, d)) =>
        unify(a, c)
        unify(b, d)
      case (Named(a, as), Named(b, bs)) if a == b =>
        for (x, y) <- as.zip(bs) do unify(x, y)
      case (a, b) => throw CompileError(s"cannot match ${show(a)} with ${show(b)}")

  private def generalise(t: Type, scope: Scope): Scheme =
    val fixed = scope.values.flatMap(s => resolve(s.body).variables.filterNot(s.quantified.contains)).toSet
    val body = resolve(t)
    Scheme(body.variables.filterNot(fixed), body)

  def infer(expr: Expr, scope: Scope): Type throws CompileError = expr match
    case Expr.Num(_) => int
    case Expr.Var(name) =>
      val Scheme(quantified, body) = scope.getOrElse(name, throw CompileError(s"unknown name $name"))
      body.substitute(quantified.map(_ -> fresh()).toMap)
    case Expr.Lambda(param, body) =>
      val from = fresh()
      from -->: infer(body, scope + (param -> Scheme(Nil, from)))
    case Expr.Apply(function, argument) =>
      val result = fresh()
      unify(infer(function, scope), infer(argument, scope) -->: result)
      result
    case Expr.Let(name, recursive, value, body) =>
      val self = fresh()
      val inner = if recursive then scope.updated(name, Scheme(Nil, self)) else scope
      unify(self, infer(value, inner))
      infer(body, scope.updated(name, generalise(self, scope)))
    case Expr.If(condition, yes, no) =>
      unify(infer(condition, scope), bool)
      val result = infer(yes, scope)
      unify(result, infer(no, scope))
      result

val prelude: Scope =
  val a = Unknown(0)
  val b = Unknown(1)
  Map(
    "true" -> bool,
    "add" -> (int -->: int -->: int),
    "nil" -> list(a),
    "cons" -> (a -->: list(a) -->: list(a)),
    "head" -> (list(a) -->: a),
    "tail" -> (list(a) -->: list(a)),
    "empty" -> (list(a) -->: bool),
    "pair" -> (a -->: b -->: Named("pair", List(a, b))),
  ).map((name, t) => name -> Scheme(t.variables, t))

def typeOf(source: String): Either[String, Type] =
  try
    val inference = Inference()
    val expr = Parser(Lexer.tokens(source.toList)).expression()
    Right(inference.resolve(inference.infer(expr, prelude)))
  catch case e: CompileError => Left(e.getMessage)

@main def run(using Console): Unit =
  val sources = List(
    "fun x -> x",
    "fun f -> fun g -> fun x -> f (g x)",
    "let id = fun x -> x in pair (id 1) (id true)",
    "let rec map = fun f -> fun xs -> if empty xs then nil else cons (f (head xs)) (map f (tail xs)) in map",
    "fun id -> pair (id 1) (id true)",
    "fun x -> x x",
    "add 1 y",
    "let x 1",
    "1 + 2",
  )
  for (source, i) <- sources.zipWithIndex do
    println(s"${i + 1}. " + typeOf(source).fold("refused: " + _, show))
// out: 1. 'a -> 'a
// out: 2. ('a -> 'b) -> ('c -> 'a) -> 'c -> 'b
// out: 3. pair[int, bool]
// out: 4. ('a -> 'b) -> list['a] -> list['b]
// out: 5. refused: cannot match int with bool
// out: 6. refused: infinite type
// out: 7. refused: unknown name y
// out: 8. refused: expected =
// out: 9. refused: unexpected '+'

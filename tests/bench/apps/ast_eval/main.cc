// A tree-walking interpreter for a small ML, with closures and named environments. The program is parsed at run time.

final class Rng(seed: Long):
  private var state = seed
  def below(bound: Int): Int =
    state = (state * 0x5DEECE66DL + 11) & 0xFFFFFFFFFFFFL
    (state >>> 17).toInt % bound

def mix(sum: Long, value: Long): Long = (sum * 31 + value) & 0xFFFFFFFFFFL

val source = """
let fib = fun n -> if n < 2 then n else fib (n - 1) + fib (n - 2) in
let randoms = fun seed -> fun count ->
  if count = 0 then nil else (seed % 1000) : randoms ((seed * 1103 + 12345) % 65536) (count - 1) in
let map = fun f -> fun xs -> if empty xs then nil else f (head xs) : map f (tail xs) in
let filter = fun keep -> fun xs ->
  if empty xs then nil else if keep (head xs) then head xs : filter keep (tail xs) else filter keep (tail xs) in
let fold = fun f -> fun acc -> fun xs -> if empty xs then acc else fold f (f acc (head xs)) (tail xs) in
let append = fun xs -> fun ys -> if empty xs then ys else head xs : append (tail xs) ys in
let sort = fun xs -> if empty xs then nil else
  let pivot = head xs in
  append (sort (filter (fun x -> x < pivot) (tail xs))) (pivot : sort (filter (fun x -> pivot < x) (tail xs))) in
let compose = fun f -> fun g -> fun x -> f (g x) in
fun seed -> fib (10 + seed % 5) + fold (fun acc -> fun x -> (acc * 7 + x) % 1000003) 0
  (sort (map (compose (fun x -> x + seed % 7) (fun x -> x * 3)) (randoms seed 100)))
"""

enum Expr:
  case Num(value: Long)
  case Name(name: String)
  case Fun(param: String, body: Expr)
  case Apply(function: Expr, argument: Expr)
  case Let(name: String, bound: Expr, body: Expr)
  case If(test: Expr, yes: Expr, no: Expr)
  case Binary(op: Char, left: Expr, right: Expr)

enum Value:
  case Number(value: Long)
  case Bool(value: Boolean)
  case Empty
  case Pair(head: Value, tail: Value)
  case Closure(param: String, body: Expr, scope: Scope)
  case Builtin(run: Value => Value)

import Expr.*, Value.*

sealed trait Scope
case object Top extends Scope
final class Binding(val name: String, var value: Value, val outer: Scope) extends Scope

def tokenize(text: String): Vector[String] =
  val tokens = Vector.newBuilder[String]
  var i = 0
  while i < text.length do
    val start = i
    i += 1
    if text(start).isLetterOrDigit then
      while i < text.length && text(i).isLetterOrDigit do i += 1
    else if text.startsWith("->", start) then i += 1
    if !text(start).isWhitespace then tokens += text.substring(start, i)
  (tokens += "<end>").result()

class Parser(tokens: Vector[String]):
  private var at = 0
  private val keywords = Set("let", "in", "fun", "if", "then", "else")
  private val levels = Map("<" -> 1, "=" -> 1, ":" -> 2, "+" -> 3, "-" -> 3, "*" -> 4, "%" -> 4)
  private def peek = tokens(at)
  private def next() = { at += 1; tokens(at - 1) }
  private def after(token: String): Expr = { require(next() == token, s"expected $token"); expr() }

  def expr(): Expr = peek match
    case "let" => next(); Let(next(), after("="), after("in"))
    case "fun" => next(); Fun(next(), after("->"))
    case "if"  => If(after("if"), after("then"), after("else"))
    case _     => binary(1)

  private def binary(least: Int): Expr =
    var left = atom()
    while peek == "(" || (peek.head.isLetterOrDigit && !keywords(peek)) do left = Apply(left, atom())
    while levels.get(peek).exists(_ >= least) do
      val op = next()
      left = Binary(op.head, left, binary(if op == ":" then levels(op) else levels(op) + 1))
    left

  private def atom(): Expr = next() match
    case "(" => val inner = expr(); next(); inner
    case digits if digits.head.isDigit => Num(digits.toLong)
    case name => Name(name)

def lookup(scope: Scope, name: String): Value = scope match
  case b: Binding => if b.name == name then b.value else lookup(b.outer, name)
  case Top => sys.error(s"unbound $name")

def call(function: Value, argument: Value): Value = function match
  case Closure(param, body, scope) => eval(body, Binding(param, argument, scope))
  case Builtin(run) => run(argument)
  case other => sys.error(s"not a function: $other")

def eval(expr: Expr, scope: Scope): Value = expr match
  case Num(value) => Number(value)
  case Name(name) => lookup(scope, name)
  case Fun(param, body) => Closure(param, body, scope)
  case Apply(function, argument) => call(eval(function, scope), eval(argument, scope))
  case Let(name, bound, body) =>
    val inner = Binding(name, Empty, scope)
    inner.value = eval(bound, inner)
    eval(body, inner)
  case If(test, yes, no) => eval(test, scope) match
    case Bool(true) => eval(yes, scope)
    case _ => eval(no, scope)
  case Binary(op, left, right) => (op, eval(left, scope), eval(right, scope)) match
    case (':', a, b) => Pair(a, b)
    case ('+', Number(a), Number(b)) => Number(a + b)
    case ('-', Number(a), Number(b)) => Number(a - b)
    case ('*', Number(a), Number(b)) => Number(a * b)
    case ('%', Number(a), Number(b)) => Number(a % b)
    case ('<', Number(a), Number(b)) => Bool(a < b)
    case ('=', Number(a), Number(b)) => Bool(a == b)
    case _ => sys.error(s"bad operands for $op")

def main(using console: Console, env: Env): Unit =
  val size = env.args.head.toInt
  val rng = Rng(size)
  val builtins = List(
    "nil" -> Empty,
    "empty" -> Builtin(v => Bool(v == Empty)),
    "head" -> Builtin { case Pair(head, _) => head; case _ => sys.error("head") },
    "tail" -> Builtin { case Pair(_, tail) => tail; case _ => sys.error("tail") })
  val globals = builtins.foldLeft[Scope](Top) { case (scope, (name, value)) => Binding(name, value, scope) }
  val program = eval(Parser(tokenize(source)).expr(), globals)
  var sum = 0L
  for _ <- 1 to size do
    call(program, Number(rng.below(65536))) match
      case Number(n) => sum = mix(sum, n)
      case other => sys.error(s"not a number: $other")
  println(s"checksum: $sum")

// heavy: a benchmark, at a small size
// args: 3
// out: checksum: 796453966

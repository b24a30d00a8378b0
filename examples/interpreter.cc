// An interpreter for a small Lisp, whose errors are checked exceptions. Each function says what it may throw, while
// `map` and `foldLeft` say nothing and still pass errors through. It evaluates each line of standard input.
//
//   echo '(+ 1 (* 2 3))' | capc run examples/interpreter.cc

class SyntaxError(message: String) extends Exception(message)
class EvalError(message: String) extends Exception(message)

enum Term:
  case Number(value: Long)
  case Name(text: String)
  case Form(parts: List[Term])

enum Value:
  case Number(value: Long)
  case Truth(value: Boolean)
  case Operator(name: String)
  case Closure(params: List[String], body: Term, scope: Map[String, Value])

def show(value: Value): String = value match
  case Value.Number(n) => n.toString
  case Value.Truth(b) => b.toString
  case Value.Operator(_) | Value.Closure(_, _, _) => "<function>"

def parse(line: String): Term throws SyntaxError =
  var tokens = line.replace("(", " ( ").replace(")", " ) ").split(" ").toList.map(_.trim).filter(_.nonEmpty)
  def term(): Term = tokens match
    case Nil => throw SyntaxError("a `)` is missing")
    case ")" :: _ => throw SyntaxError("a `)` closes nothing")
    case "(" :: rest =>
      tokens = rest
      var parts: List[Term] = Nil
      while !tokens.headOption.contains(")") do parts = term() :: parts
      tokens = tokens.tail
      Term.Form(parts.reverse)
    case word :: rest =>
      tokens = rest
      word.toLongOption.map(n => Term.Number(n)).getOrElse(Term.Name(word))
  val whole = term()
  if tokens.nonEmpty then throw SyntaxError(s"`${tokens.head}` follows the end of the term")
  whole

class Interpreter:
  private val globals = mutable.HashMap[String, Value]()
  for name <- List("+", "-", "*", "/", "<", "=") do globals(name) = Value.Operator(name)

  /** Calls in tail position take no stack here, so they take none in the interpreted program either. */
  def eval(term: Term, scope: Map[String, Value]): Value throws EvalError = term match
    case Term.Number(n) => Value.Number(n)
    case Term.Name(name) =>
      scope.get(name).orElse(globals.get(name)).getOrElse(throw EvalError(s"`$name` is not defined"))
    case Term.Form(List(Term.Name("define"), Term.Name(name), body)) =>
      val value = eval(body, scope)
      globals(name) = value
      value
    case Term.Form(List(Term.Name("lambda"), Term.Form(params), body)) =>
      val names = params.map:
        case Term.Name(name) => name
        case _ => throw EvalError("a parameter must be a name")
      Value.Closure(names, body, scope)
    case Term.Form(List(Term.Name("if"), condition, yes, no)) =>
      eval(if eval(condition, scope) == Value.Truth(false) then no else yes, scope)
    case Term.Form(List(Term.Name("try"), body, fallback)) =>
      try eval(body, scope)
      catch case _: EvalError => eval(fallback, scope)
    case Term.Form(function :: args) => call(eval(function, scope), args.map(eval(_, scope)))
    case Term.Form(Nil) => throw EvalError("`()` calls nothing")

  private def call(function: Value, args: List[Value]): Value throws EvalError = (function, args) match
    case (Value.Closure(params, body, scope), _) =>
      if params.length != args.length then throw EvalError(s"expected ${params.length} arguments, got ${args.length}")
      eval(body, scope ++ params.zip(args))
    case (Value.Operator(name), List(Value.Number(a), Value.Number(b))) =>
      name match
        case "+" => Value.Number(a + b)
        case "-" => Value.Number(a - b)
        case "*" => Value.Number(a * b)
        case "/" => if b == 0 then throw EvalError("division by zero") else Value.Number(a / b)
        case "<" => Value.Truth(a < b)
        case _ => Value.Truth(a == b)
    case (Value.Operator(name), _) => throw EvalError(s"`$name` takes two numbers")
    case _ => throw EvalError(s"${show(function)} is not a function")

def main(using console: Console): Unit =
  val interpreter = Interpreter()
  for line <- console.lines() if line.trim.nonEmpty do
    try println(show(interpreter.eval(parse(line), Map.empty)))
    catch
      case e: SyntaxError => println("syntax error: " + e.getMessage)
      case e: EvalError => println("error: " + e.getMessage)

// in: (define factorial (lambda (n) (if (< n 2) 1 (* n (factorial (- n 1))))))
// out: <function>
// in: (factorial 20)
// out: 2432902008176640000
// in: (((lambda (a) (lambda (b) (- a b))) 10) 3)
// out: 7
// in: (+ 1 (/ 1 0))
// out: error: division by zero
// in: (try (factorial nothing) -1)
// out: -1
// in: (+ 1 (* 2 3)
// out: syntax error: a `)` is missing

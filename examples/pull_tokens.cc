// Pulling tokens from a parser that pushes them.
//
// `scan` calls back for each token, which is the easy way to write it. `expression` wants to ask for the next token, which
// is the easy way to write that. `Iterator.generate` joins the two, with no change to either and no list in between.

enum Token:
  case Number(value: Int)
  case Symbol(char: Char)

class Malformed(message: String) extends Exception(message)

def scan(text: String)(emit: Token => Unit): Unit throws Malformed =
  var at = 0
  while at < text.length do
    val digits = text.drop(at).takeWhile(_.isDigit)
    if digits.nonEmpty then emit(Token.Number(digits.toIntOption.getOrElse(throw Malformed(s"$digits is too large"))))
    else if "+*()".contains(text(at)) then emit(Token.Symbol(text(at)))
    else if text(at) != ' ' then throw Malformed(s"`${text(at)}` is no token")
    at += digits.length.max(1)

class Calculator(tokens: Iterator[Token]^):
  private var ahead = tokens.nextOption()

  private def skip(char: Char): Boolean =
    val isThere = ahead.contains(Token.Symbol(char))
    if isThere then ahead = tokens.nextOption()
    isThere

  def whole(): Int throws Malformed =
    val value = expression()
    if ahead.isEmpty then value else throw Malformed("an operator is missing")

  private def expression(): Int throws Malformed = term() + (if skip('+') then expression() else 0)

  private def term(): Int throws Malformed = factor() * (if skip('*') then term() else 1)

  private def factor(): Int throws Malformed = ahead match
    case Some(Token.Number(value)) =>
      ahead = tokens.nextOption()
      value
    case _ if skip('(') =>
      val value = expression()
      if skip(')') then value else throw Malformed("a `)` is missing")
    case _ => throw Malformed("a number is missing")

def main(using Console): Unit =
  for text <- List("2 * (3 + 4) + 1", "2 + x", "2 + + x") do
    // The iterator holds the ability to throw `Malformed`, so it cannot leave this `try`.
    try println(Calculator(Iterator.generate[Token](scan(text))).whole())
    catch case e: Malformed => println(s"$text: ${e.getMessage}")

// The last text is refused before the scanner has come to its `x`.
// out: 15
// out: 2 + x: `x` is no token
// out: 2 + + x: a number is missing

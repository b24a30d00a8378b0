// Checks and formats JSON, from a file or from standard input. An error gives its line and column.
//
//   echo '{"a":[1,2]}' | capc run examples/json.cc

enum Json:
  /** `null`, `true`, `false` or a number, as written, so that formatting loses no digit. */
  case Atom(text: String)
  case Text(value: String)
  case Items(items: List[Json])
  case Fields(fields: List[(String, Json)])

class JsonError(val line: Int, val column: Int, message: String) extends Exception(message)

class Parser(text: String):
  private val maxDepth = 1000
  private var at = 0

  def document(): Json throws JsonError =
    val json = value(0)
    skipSpace()
    if at < text.length then expected("the end of the input")
    json

  private def fail(message: String): Nothing throws JsonError =
    val before = text.take(at)
    throw JsonError(before.count(_ == '\n') + 1, at - before.lastIndexOf('\n'), message)

  private def expected(what: String): Nothing throws JsonError =
    val found =
      if at >= text.length then "the end of the input"
      else if text(at) < ' ' then "a control character"
      else s"`${text(at)}`"
    fail(s"expected $what, found $found")

  private def sees(test: Char -> Boolean): Boolean = at < text.length && test(text(at))

  private def accept(word: String): Boolean =
    val matches = word.indices.forall(i => at + i < text.length && text(at + i) == word(i))
    if matches then at += word.length
    matches

  private def skipSpace(): Unit = while sees(c => c == ' ' || c == '\n' || c == '\r' || c == '\t') do at += 1

  private def symbol(word: String): Boolean =
    skipSpace()
    accept(word)

  private def value(depth: Int): Json throws JsonError =
    if depth > maxDepth then fail(s"nested more than $maxDepth levels deep")
    if symbol("[") then Json.Items(separated("]")(value(depth + 1)))
    else if accept("{") then Json.Fields(separated("}")(field(depth + 1)))
    else if accept("\"") then Json.Text(string())
    else if sees(c => c == '-' || isDigit(c)) then number()
    else
      List("null", "true", "false").find(accept) match
        case Some(word) => Json.Atom(word)
        case None => expected("a value")

  /** `item` may throw, though its type does not say so: it brings along the capability to. */
  private def separated[T](close: String)(item: => T): List[T] throws JsonError =
    var items: List[T] = Nil
    if !symbol(close) then
      items = item :: items
      while symbol(",") do items = item :: items
      if !symbol(close) then expected(s"`,` or `$close`")
    items.reverse

  private def field(depth: Int): (String, Json) throws JsonError =
    if !symbol("\"") then expected("a name in double quotes")
    val name = string()
    if !symbol(":") then expected("`:`")
    (name, value(depth))

  private def number(): Json throws JsonError =
    val start = at
    def digits(): Unit =
      if !sees(isDigit) then expected("a digit")
      while sees(isDigit) do at += 1
    accept("-")
    if !accept("0") then digits()
    if accept(".") then digits()
    if accept("e") || accept("E") then
      if !accept("+") then accept("-")
      digits()
    Json.Atom(text.substring(start, at))

  private def string(): String throws JsonError =
    val result = StringBuilder()
    while !accept("\"") do
      if accept("\\") then result.append(escape())
      else if sees(_ >= ' ') then
        result.append(text(at))
        at += 1
      else expected("a closing `\"`")
    result.toString

  private def escape(): Char throws JsonError =
    if accept("u") then
      val first = hex()
      if first < 0xd800 || first > 0xdfff then first.toChar
      else
        val second = if first < 0xdc00 && accept("\\u") then hex() else 0
        if second < 0xdc00 || second > 0xdfff then fail("half of a surrogate pair")
        (0x10000 + ((first - 0xd800) << 10) + (second - 0xdc00)).toChar
    else
      escapes.find((letter, _) => accept(letter.toString)) match
        case Some((_, char)) => char
        case None => if accept("/") then '/' else expected("an escape such as `n`")

  private def hex(): Int throws JsonError =
    var code = 0
    for _ <- 1 to 4 do
      val digit = if at < text.length then "0123456789abcdef".indexOf(text(at).toLower) else -1
      if digit < 0 then expected("a hexadecimal digit")
      code = code * 16 + digit
      at += 1
    code

def isDigit(c: Char): Boolean = '0' <= c && c <= '9'

val escapes = List('"' -> '"', '\\' -> '\\', 'b' -> '\b', 'f' -> '\f', 'n' -> '\n', 'r' -> '\r', 't' -> '\t')

def quote(text: String): String =
  val result = StringBuilder()
  for char <- text do
    escapes.find((_, escaped) => escaped == char) match
      case Some((letter, _)) => result.append("\\" + letter)
      case None if char < ' ' => result.append("\\u" + f"${char.toInt}%04x")
      case None => result.append(char)
  "\"" + result + "\""

/** `write` may do anything. This function can do only what `write` does. */
def format(json: Json, indent: String, write: String => Unit): Unit =
  def block(open: String, close: String, entries: List[(String, Json)]): Unit =
    write(open)
    for ((label, entry), index) <- entries.zipWithIndex do
      write((if index > 0 then ",\n" else "\n") + indent + "  " + label)
      format(entry, indent + "  ", write)
    write(if entries.isEmpty then close else "\n" + indent + close)
  json match
    case Json.Atom(text) => write(text)
    case Json.Text(value) => write(quote(value))
    case Json.Items(items) => block("[", "]", items.map(item => ("", item)))
    case Json.Fields(fields) => block("{", "}", fields.map((name, value) => (quote(name) + ": ", value)))

def main(using console: Console, env: Env, fs: FileSystem): Int =
  val path = env.args.headOption
  try
    if env.args.length > 1 then throw IOError("usage: json [FILE]")
    val text = path match
      case Some(file) => fs.readText(file)
      case None => console.readAll()
    format(Parser(text).document(), "", piece => print(piece))
    println()
    0
  catch
    case e: JsonError =>
      val source = path.getOrElse("<stdin>")
      eprintln(s"$source:${e.line}:${e.column}: ${e.getMessage}")
      1
    case e: IOError =>
      eprintln(e.getMessage)
      2

// in: {"name":"caf\u00e9 \ud83d\ude00\n", "sizes":[1,-2.50e+3,[]],
// in:  "open":true,"owner":null}
// out: {
// out:   "name": "café 😀\n",
// out:   "sizes": [
// out:     1,
// out:     -2.50e+3,
// out:     []
// out:   ],
// out:   "open": true,
// out:   "owner": null
// out: }

// Generates API-like JSON documents of about 400 KB, prints them, parses them back and walks the result.

final class Rng(seed: Long):
  private var state = seed
  def below(bound: Int): Int =
    state = (state * 0x5DEECE66DL + 11) & 0xFFFFFFFFFFFFL
    (state >>> 17).toInt % bound

def mix(sum: Long, value: Long): Long = (sum * 31 + value) & 0xFFFFFFFFFFL

enum Json:
  case Null
  case Bool(value: Boolean)
  case Whole(value: Long)
  case Real(value: Double)
  case Str(value: String)
  case Arr(items: Vector[Json])
  case Obj(fields: List[(String, Json)])

import Json.*

class ParseError(message: String) extends Exception(message)

val words = Vector("alpha", "bravo", "say \"hi\"", "delta", "line\nbreak", "foxtrot", "c:\\temp", "hotel", "india", "juliett")

def sentence(rng: Rng, n: Int): Json = Str(List.fill(n)(words(rng.below(words.size))).mkString(" "))

def user(rng: Rng, depth: Int): Json = Obj(List(
  "id" -> Whole(rng.below(1000000000)),
  "name" -> sentence(rng, 2),
  "active" -> Bool(rng.below(2) == 0),
  "balance" -> Real(rng.below(1000000) / 100.0),
  "about" -> (if rng.below(3) == 0 then Null else sentence(rng, 8)),
  "scores" -> Arr(Vector.fill(rng.below(8))(Whole(rng.below(2000) - 1000))),
  "friends" -> Arr(Vector.fill(if depth == 0 then 0 else rng.below(4))(user(rng, depth - 1)))))

def quote(text: String, out: StringBuilder): Unit =
  out += '"'
  text.foreach:
    case '"' => out ++= "\\\""
    case '\\' => out ++= "\\\\"
    case '\n' => out ++= "\\n"
    case c => out += c
  out += '"'

def render(json: Json, out: StringBuilder): Unit = json match
  case Null => out ++= "null"
  case Bool(value) => out.append(value)
  case Whole(value) => out.append(value)
  case Real(value) => out.append(value)
  case Str(value) => quote(value, out)
  case Arr(items) =>
    out += '['
    for (item, i) <- items.zipWithIndex do
      if i > 0 then out ++= ", "
      render(item, out)
    out += ']'
  case Obj(fields) =>
    out += '{'
    for ((key, value), i) <- fields.zipWithIndex do
      if i > 0 then out ++= ", "
      quote(key, out)
      out ++= ": "
      render(value, out)
    out += '}'

class Reader(text: String):
  private var at = 0
  private def peek(): Char =
    while text(at).isWhitespace do at += 1
    text(at)
  private def accept(c: Char): Boolean = peek() == c && { at += 1; true }
  private def expect(c: Char): Unit throws ParseError =
    if !accept(c) then throw ParseError(s"expected $c at $at")
  private def literal(word: String, json: Json): Json throws ParseError =
    if !text.startsWith(word, at) then throw ParseError(s"expected $word at $at")
    at += word.length
    json

  private def string(): String throws ParseError =
    expect('"')
    val out = new StringBuilder
    while text(at) != '"' do
      if text(at) == '\\' then
        at += 1
        out += (if text(at) == 'n' then '\n' else text(at))
      else out += text(at)
      at += 1
    at += 1
    out.toString

  def value(): Json throws ParseError = peek() match
    case 'n' => literal("null", Null)
    case 't' => literal("true", Bool(true))
    case 'f' => literal("false", Bool(false))
    case '"' => Str(string())
    case '[' =>
      at += 1
      val items = Vector.newBuilder[Json]
      if peek() != ']' then
        items += value()
        while accept(',') do items += value()
      expect(']')
      Arr(items.result())
    case '{' =>
      at += 1
      val fields = mutable.ListBuffer.empty[(String, Json)]
      var more = peek() != '}'
      while more do
        val key = string()
        expect(':')
        fields += key -> value()
        more = accept(',')
      expect('}')
      Obj(fields.toList)
    case _ =>
      val start = at
      while text(at).isDigit || text(at) == '-' || text(at) == '.' do at += 1
      val digits = text.substring(start, at)
      if digits.contains('.') then Real(digits.toDouble) else Whole(digits.toLong)

def digest(json: Json): Long = json match
  case Null => 1
  case Bool(value) => if value then 2 else 3
  case Whole(value) => value
  case Real(value) => math.round(value * 100)
  case Str(value) => value.length
  case Arr(items) => items.foldLeft(5L)((sum, item) => mix(sum, digest(item)))
  case Obj(fields) => fields.foldLeft(7L) { case (sum, (key, value)) => mix(sum + key.length, digest(value)) }

def main(using console: Console, env: Env): Unit =
  val size = env.args.head.toInt
  val rng = Rng(size)
  var sum = 0L
  var chars = 0L
  try
    for _ <- 1 to size do
      val document = Arr(Vector.fill(500)(user(rng, 2)))
      val out = new StringBuilder
      render(document, out)
      val parsed = Reader(out.toString).value()
      assert(parsed == document)
      chars += out.length
      sum = mix(sum, digest(parsed))
    println(s"chars: $chars checksum: $sum")
  catch case e: ParseError => println(e.getMessage)

// heavy: a benchmark, at a small size
// args: 1
// out: chars: 429102 checksum: 508128678500

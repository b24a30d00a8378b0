// Reads the syntax of `java.util.regex`. The compiler checks literal patterns by the same grammar, in
// `capc_typeck/src/regex/syntax.rs`; tests/library/jvm/regex_syntax.cc holds the cases that both must agree on.
package regex

private[scala] final class Parser(pattern: String, initialFlags: Flags):
  private val text: String = withoutQuotes(pattern)
  private var at: Int = 0
  private var flags: Flags = initialFlags
  private var depth: Int = 0
  var groupCount: Int = 0
  var groupNames: List[(String, Int)] = Nil
  var hasBackReference: Boolean = false

  def whole(): Node =
    val node = choice()
    if peek >= 0 then refuse("unmatched closing `)`")
    node

  private def refuse(problem: String): Nothing =
    illegalArgument(problem + " in the regular expression \"" + pattern + "\"")

  /** The next code point, or -1 at the end. */
  private def peekRaw: Int = if at < text.length then text.charAt(at).toInt else -1
  /** Passes what the flag `x` makes a comment. */
  private def peek: Int =
    if flags.has('x') then
      while peekRaw == ' ' || (peekRaw >= '\t' && peekRaw <= '\r') || peekRaw == '#' do
        if peekRaw != '#' then at += 1
        else while peekRaw >= 0 && !endsLine(peekRaw.toChar, flags.has('d')) do at += 1
    peekRaw
  private def take(): Int =
    val code = peek
    at += 1
    code
  private def eat(wanted: Char): Boolean = peek == wanted && take() >= 0
  private def digit(radix: Int): Int = if peek >= 0 && peek < 128 then Character.digit(peek.toChar, radix) else -1
  private def takeDigit(radix: Int, problem: String): Int =
    if digit(radix) < 0 then refuse(problem) else take().toChar.asDigit

  private def nested[T](parse: => T): T =
    depth += 1
    if depth > 500 then refuse("more than 500 levels of nesting")
    val result = parse
    depth -= 1
    result

  private def choice(): Node =
    var options: List[Node] = sequence() :: Nil
    while eat('|') do options = sequence() :: options
    if options.tail.isEmpty then options.head else new Choice(options.reverse)

  private def sequence(): Node =
    var parts: List[Node] = Nil
    while peek >= 0 && peek != '|' && peek != ')' do
      atom().foreach[Unit](node => parts = quantified(node) :: parts)
    if parts.nonEmpty && parts.tail.isEmpty then parts.head else new Sequence(parts.reverse)

  /** A group that only sets flags gives none. */
  private def atom(): Option[Node] =
    if peek == '{' then Some(new Sequence(Nil))
    else
      take().toChar match
        case '(' => nested[Option[Node]](group())
        case '[' => Some(new OneOf(bracketed()))
        case '\\' => Some(escape())
        case '.' =>
          Some(new OneOf(if flags.has('s') then allChars else !(if flags.has('d') then charRanges("\n\n") else lineEnds)))
        case anchor @ ('^' | '$') => Some(new Anchor(anchor, flags))
        case quantifier @ ('*' | '+' | '?') => refuse("`" + quantifier + "` with nothing to repeat")
        case char => Some(new OneOf(literal(char.toInt)))

  private def quantified(body: Node): Node =
    if eat('*') then repeated(body, 0, unbounded)
    else if eat('+') then repeated(body, 1, unbounded)
    else if eat('?') then repeated(body, 0, 1)
    else if eat('{') then
      if peekRaw < '0' || peekRaw > '9' then refuse("`{` with no count")
      val min = count()
      val max = if !eat(',') then min else if digit(10) < 0 then unbounded else count()
      if !eat('}') then refuse("unclosed count")
      if max < min then refuse("counts in the wrong order")
      repeated(body, min, max)
    else body

  private def count(): Int =
    var total = 0L
    while digit(10) >= 0 do
      total = total * 10L + (take() - '0')
      if !total.isValidInt then refuse("too large a count")
    total.toInt

  private def repeated(body: Node, min: Int, max: Int): Node =
    if eat('+') then new Atomic(new Repeat(body, min, max, isGreedy = true))
    else new Repeat(body, min, max, isGreedy = !eat('?'))

  private def group(): Option[Node] =
    val outerFlags = flags
    def body(): Node =
      val node = choice()
      if !eat(')') then refuse("unclosed group")
      flags = outerFlags
      node
    def capture(): Option[Node] =
      groupCount += 1
      Some(new Capture(groupCount, body()))
    if !eat('?') then capture()
    else if eat('>') then Some(new Atomic(body()))
    else if eat('=') then Some(new Look(body(), isBehind = false, isNegated = false))
    else if eat('!') then Some(new Look(body(), isBehind = false, isNegated = true))
    else if !eat('<') then
      readFlags()
      if eat(')') then None else if eat(':') then Some(body()) else refuse("unknown flag or kind of group")
    else if eat('=') then Some(new Look(body(), isBehind = true, isNegated = false))
    else if eat('!') then Some(new Look(body(), isBehind = true, isNegated = true))
    else
      val name = groupName()
      if groupNumber(groupNames, name) >= 0 then refuse("a second group named `" + name + "`")
      groupNames = (name, groupCount + 1) :: groupNames
      capture()

  private def readFlags(): Unit =
    def isFlag: Boolean = peek >= 0 && "idmsuxU".contains(peek.toChar)
    while isFlag do flags = flags + take().toChar
    if eat('-') then while isFlag do flags = flags - take().toChar

  private def groupName(): String =
    var name = ""
    while digit(36) >= 0 do name += take().toChar
    if name.isEmpty || name.charAt(0).isDigit || !eat('>') then refuse("a malformed group name")
    name

  private def escape(): Node =
    val letter = if peekRaw < 0 then refuse("`\\` at the end") else peekRaw.toChar
    if !"123456789AbBGkRzZ".contains(letter) then new OneOf(escapedSet().getOrElse[CharSet](literal(escapedChar())))
    else
      at += 1
      letter match
        case 'k' =>
          val group = if eat('<') then groupNumber(groupNames, groupName()) else refuse("a malformed group name")
          if group < 0 then refuse("a reference to an unknown group") else reference(group)
        case 'R' =>
          val pair = new Sequence(new OneOf(charRanges("\r\r")) :: new OneOf(charRanges("\n\n")) :: Nil)
          new Choice(pair :: new OneOf(verticalSpace) :: Nil)
        case _ if letter.isDigit =>
          var group = letter.asDigit
          while digit(10) >= 0 && group * 10 + digit(10) <= groupCount do group = group * 10 + (take() - '0')
          reference(group)
        case _ => new Anchor(letter, flags)

  private def reference(group: Int): Node =
    hasBackReference = true
    new BackReference(group, flags)

  /** After a backslash, reads a class such as `\d` or `\p{L}`, if there is one. */
  private def escapedSet(): Option[CharSet] =
    if peekRaw < 0 || !"dDsSwWhHvVpP".contains(peekRaw.toChar) then None
    else
      val letter = take().toChar
      val set = if letter.toLower == 'p' then property() else escapedClass(letter.toLower, flags)
      Some(if letter.isAsciiUpper then !set else set)

  private def property(): CharSet =
    val isBraced = eat('{')
    val end = if isBraced then text.indexOf('}', at) else at + 1
    if end < 0 || end > text.length then refuse("an unfinished `\\p`")
    val name = text.substring(at, end)
    at = if isBraced then end + 1 else end
    namedClass(name, flags).getOrElse[CharSet](refuse("unknown character property `" + name + "`"))

  /** After a backslash, reads one character. */
  private def escapedChar(): Int =
    val letter = if peekRaw < 0 then refuse("`\\` at the end") else peekRaw.toChar
    at += 1
    val control = "tnrfae".indexOf(letter)
    letter match
      case _ if control >= 0 => "\t\n\r\f\u0007\u001b".charAt(control).toInt
      case 'c' => if peek < 0 then refuse("`\\c` at the end") else take() ^ 64
      case '0' =>
        var code = takeDigit(8, "a malformed octal escape")
        if digit(8) >= 0 then
          code = code * 8 + (take() - '0')
          if digit(8) >= 0 && code < 32 then code = code * 8 + (take() - '0')
        code
      case 'x' if eat('{') =>
        var code = hex(1)
        while code <= 0x10ffff && !eat('}') do code = code * 16 + hex(1)
        if code > 0x10ffff then refuse("too large a code point") else code
      case 'x' => hex(2)
      case 'u' =>
        val unit = hex(4)
        val afterUnit = at
        val second = if (unit >> 10) == 0x36 && eat('\\') && eat('u') then hex(4) else 0
        if (second >> 10) == 0x37 then 0x10000 + ((unit & 0x3ff) << 10) + (second & 0x3ff)
        else
          at = afterUnit
          unit
      case _ if letter.toInt < 128 && letter.asDigit >= 0 => refuse("unsupported escape `\\" + letter + "`")
      case _ => letter.toInt

  private def hex(digits: Int): Int =
    if digits == 0 then 0 else hex(digits - 1) * 16 + takeDigit(16, "a malformed hexadecimal escape")

  private def literal(code: Int): CharSet =
    val isFolded =
      flags.has('i') && flags.has('u') && code.isValidChar && code.toChar.toUpper != code.toChar.toUpper.toLower
    if isFolded then withUnicodeCases(charRange(code.toChar.toUpper.toLower.toInt, code.toChar.toUpper.toLower.toInt))
    else withCases(charRange(code, code))

  private def withCases(set: CharSet): CharSet =
    if !flags.has('i') then set else if flags.has('u') then withUnicodeCases(set) else withAsciiCases(set)

  /** What follows a `[`. `&&` binds less tightly than putting parts side by side, and `^` least of all. */
  private def bracketed(): CharSet = nested[CharSet]:
    val isNegated = peekRaw == '^' && eat('^')
    var result = allChars
    var union = noChars
    var hasMembers = false
    var isFirst = true
    while isFirst || !eat(']') do
      if peek < 0 then refuse("unclosed character class")
      else if text.startsWith("&&", at) then
        at += 2
        if hasMembers then result = result & union
        else if isFirst && peek == ']' then refuse("`&&` with no operand")
        union = noChars
        hasMembers = false
      else
        union = union | (if eat('[') then bracketed() else member())
        hasMembers = true
      isFirst = false
    if hasMembers then result = result & union
    if isNegated then !result else result

  private def member(): CharSet =
    val isEscaped = eat('\\')
    (if isEscaped then escapedSet() else None).getOrElse[CharSet]:
      val first = if isEscaped then escapedChar() else take()
      if peek != '-' || text.startsWith("-]", at) || text.startsWith("-[", at) then literal(first)
      else
        at += 1
        val last = if eat('\\') then escapedChar() else take()
        if last < first then refuse("an illegal character range") else withCases(charRange(first, last))

/** Spells out what stands between `\Q` and `\E`. */
private[scala] def withoutQuotes(pattern: String): String =
  val result = new StringBuilder(pattern.length)
  var isQuoted = false
  var at = 0
  while at < pattern.length do
    val char = pattern.charAt(at)
    at += 1
    if char == '\\' && pattern.startsWith(if isQuoted then "E" else "Q", at) then
      isQuoted = !isQuoted
      at += 1
    else if isQuoted then result.appendString("\\x{" + char.toInt.toHexString + "}")
    else
      result.addOne(char)
      if char == '\\' && at < pattern.length then
        result.addOne(pattern.charAt(at))
        at += 1
  result.toString

private[scala] def endsLine(char: Char, onlyLineFeed: Boolean): Boolean =
  char == '\n' || (!onlyLineFeed && (char == '\r' || char == '\u0085' || char == '\u2028' || char == '\u2029'))

/** -1 if there is no such group. */
private[scala] def groupNumber(names: List[(String, Int)], name: String): Int = names match
  case entry :: others => if entry._1 == name then entry._2 else groupNumber(others, name)
  case _ => -1

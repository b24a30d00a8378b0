// Strings. What they share with the sequences is in `StringOps`.

/** An immutable sequence of `Char`, with constant-time `length` and indexing. It also has the methods of
  * `StringOps`. */
@builtin final class String:
  @primitive("StringLength") def length: Int
  @primitive("StringLength") def size: Int
  @primitive("StringAt") def apply(index: Int): Char
  @primitive("StringAt") def charAt(index: Int): Char
  def codePointAt(index: Int): Int = this.charAt(index).toInt
  def isEmpty: Boolean = this.length == 0
  def nonEmpty: Boolean = this.length != 0
  /** Whether it holds nothing but white space. */
  def isBlank: Boolean = this.stripLeading.isEmpty

  @primitive("StringConcat") def concat(suffix: String): String
  @primitive("StringConcat") def ++(suffix: String): String
  def ++(suffix: IterableOnce[Char]^): String = this + suffix.iterator.mkString
  def :+(last: Char): String = this + last.toString
  def +:(first: Char): String = first.toString + this
  /** That many copies of it. */
  def *(times: Int): String =
    if this.length.toLong * times > Int.MaxValue then panic("a string cannot hold more than Int.MaxValue characters")
    if times <= 0 then ""
    else if times == 1 then this
    else if times % 2 == 0 then (this + this) * (times / 2)
    else this * (times - 1) + this
  def repeat(times: Int): String = if times < 0 then illegalArgument("negative count: " + times) else this * times

  /** Panics unless `0 <= from <= until <= length`. */
  @primitive("StringSlice") def substring(from: Int, until: Int): String
  def substring(from: Int): String = this.substring(from, this.length)

  /** The first difference of characters, or else of lengths. */
  @primitive("StringCompare") def compareTo(that: String): Int
  @primitive("StringCompare") def compare(that: String): Int
  def compareToIgnoreCase(that: String): Int = this.caseFolded.compareTo(that.caseFolded)
  def equalsIgnoreCase(that: String): Boolean =
    this.length == that.length && {
      def agree(a: Char, b: Char): Boolean = a == b || a.toUpper.toLower == b.toUpper.toLower
      var index = 0
      while index < this.length && agree(this.charAt(index), that.charAt(index)) do index += 1
      index == this.length
    }
  def <(that: String): Boolean = this.compareTo(that) < 0
  def <=(that: String): Boolean = this.compareTo(that) <= 0
  def >(that: String): Boolean = this.compareTo(that) > 0
  def >=(that: String): Boolean = this.compareTo(that) >= 0

  /** Where `part` first occurs, or -1. */
  def indexOf(part: String): Int = this.search(part, 0)
  def indexOf(part: String, from: Int): Int = this.search(part, clamp(from, 0, this.length))
  def indexOf(char: Char): Int = this.indexOf(char, 0)
  def indexOf(code: Int): Int = if code.isValidChar then this.indexOf(code.toChar, 0) else -1
  def indexOf(char: Char, from: Int): Int =
    // The runtime's search is faster, but takes longer to start.
    val near = if from.max(0) < this.length - 32 then from.max(0) + 16 else this.length
    var index = from.max(0)
    while index < near && this.charAt(index) != char do index += 1
    if index >= this.length then -1 else if index < near then index else this.search(char.toString, index)
  /** Where `part` last occurs, or -1. */
  def lastIndexOf(part: String): Int = this.lastIndexOf(part, this.length)
  def lastIndexOf(part: String, from: Int): Int =
    var index = from.min(this.length - part.length)
    if part.nonEmpty then
      index = this.lastIndexOf(part.charAt(0), index)
      while index >= 0 && !this.startsWith(part, index) do index = this.lastIndexOf(part.charAt(0), index - 1)
    index.max(-1)
  def lastIndexOf(char: Char): Int = this.lastIndexOf(char, this.length)
  def lastIndexOf(char: Char, from: Int): Int =
    var index = from.min(this.length - 1)
    while index >= 0 && this.charAt(index) != char do index -= 1
    index.max(-1)
  def contains(part: String): Boolean = this.search(part, 0) >= 0
  def contains(char: Char): Boolean = this.indexOf(char, 0) >= 0
  def startsWith(prefix: String, offset: Int = 0): Boolean =
    offset >= 0 && prefix.length <= this.length - offset && {
      var index = 0
      while index < prefix.length && this.charAt(offset + index) == prefix.charAt(index) do index += 1
      index == prefix.length
    }
  def endsWith(suffix: String): Boolean = this.startsWith(suffix, this.length - suffix.length)

  /** Without the spaces and control characters at either end. */
  def trim: String =
    var from = 0
    var until = this.length
    while from < until && this.charAt(from) <= ' ' do from += 1
    while from < until && this.charAt(until - 1) <= ' ' do until -= 1
    this.substring(from, until)
  /** Without the Unicode white space at either end. */
  def strip: String = this.stripLeading.stripTrailing
  def stripLeading: String =
    var from = 0
    while from < this.length && this.charAt(from).isWhitespace do from += 1
    this.substring(from)
  def stripTrailing: String =
    var until = this.length
    while until > 0 && this.charAt(until - 1).isWhitespace do until -= 1
    this.substring(0, until)
  def stripPrefix(prefix: String): String = if this.startsWith(prefix) then this.substring(prefix.length) else this
  def stripSuffix(suffix: String): String =
    if this.endsWith(suffix) then this.substring(0, this.length - suffix.length) else this
  def stripLineEnd: String = this.stripSuffix("\n").stripSuffix("\r")
  /** Each line without its leading blanks and `|`, if it starts so. */
  def stripMargin: String = this.stripMargin('|')
  def stripMargin(margin: Char): String =
    def stripLine(line: String): String =
      var blanks = 0
      while blanks < line.length && line.charAt(blanks) <= ' ' do blanks += 1
      if blanks < line.length && line.charAt(blanks) == margin then line.substring(blanks + 1) else line
    this.linesWithSeparators.map[String](line => stripLine(line)).mkString

  /** It may grow: `ß` becomes `SS`. */
  def toUpperCase: String = upperCaseOf(this)
  def toLowerCase: String = lowerCaseOf(this)
  /** With its first character in upper case. */
  def capitalize: String =
    if this.isEmpty || !this.charAt(0).isLower then this else this.charAt(0).toUpper.toString + this.substring(1)
  def replace(target: Char, replacement: Char): String = this.mapChars(c => if c == target then replacement else c)
  /** With every occurrence of `target` replaced. */
  def replace(target: String, replacement: String): String =
    if this.contains(target) then replaceText(this, target, replacement) else this
  /** The same as `replace`, unless `target` is a literal that is plainly a regular expression. */
  @literalSeparator def replaceAll(target: String, replacement: String): String = this.replace(target, replacement)
  /** `target` is text, unless it is a literal that is plainly a regular expression. */
  @literalSeparator def replaceFirst(target: String, replacement: String): String =
    val at = this.indexOf(target)
    if at < 0 then this else this.substring(0, at) + replacement + this.substring(at + target.length)

  /** The pieces between occurrences of `separator`, without the empty ones at the end.
    * The separator is text, unless it is a literal that is plainly a regular expression. */
  @literalSeparator def split(separator: String): Array[String] = splitText(this, separator, 0)
  /** At most `limit` pieces if that is positive. A negative limit keeps the empty pieces at the end. */
  @literalSeparator def split(separator: String, limit: Int): Array[String] = splitText(this, separator, limit)
  def split(separator: Char): Array[String] = splitText(this, separator.toString, 0)
  /** Splits at any of the characters. */
  def split(separators: Array[Char]): Array[String] =
    if separators.isEmpty then Array.fill[String](1)(this)
    else this.mapChars(c => if separators.exists(s => s == c) then separators(0) else c).split(separators(0))
  /** Its lines, which may end in `\n`, `\r\n` or `\r`. */
  def linesIterator: Iterator[String] = this.linesWithSeparators.map[String](line => line.stripLineEnd)
  def linesWithSeparators: Iterator[String] = new LineIterator(this)

  /** Panics unless it is a decimal `Int`. So do `toLong`, `toDouble` and the like for their types. */
  def toInt: Int = Integer.parseInt(this, 10)
  def toLong: Long = parseInteger[Long](this, 10, Long.MinValue, n => n, notA("a Long", this))
  def toByte: Byte = parseInteger[Byte](this, 10, -128L, n => n.toByte, notA("a Byte", this))
  def toShort: Short = Short.parseShort(this, 10)
  def toFloat: Float = this.toFloatOption.getOrElse[Float](notA("a Float", this))
  def toDouble: Double = this.toDoubleOption.getOrElse[Double](notA("a Double", this))
  def toBoolean: Boolean = this.toBooleanOption.getOrElse[Boolean](illegalArgument("not a Boolean: \"" + this + "\""))
  def toIntOption: Option[Int] = parseInteger[Option[Int]](this, 10, Int.MinValue.toLong, n => Some(n.toInt), None)
  def toLongOption: Option[Long] = parseInteger[Option[Long]](this, 10, Long.MinValue, n => Some(n), None)
  def toByteOption: Option[Byte] = parseInteger[Option[Byte]](this, 10, -128L, n => Some(n.toByte), None)
  def toShortOption: Option[Short] = parseInteger[Option[Short]](this, 10, -32768L, n => Some(n.toShort), None)
  def toFloatOption: Option[Float] = readDouble(this, digits => digits.decimalFloat.toDouble).map[Float](x => x.toFloat)
  def toDoubleOption: Option[Double] = readDouble(this, digits => digits.decimalValue)
  def toBooleanOption: Option[Boolean] =
    if this.equalsIgnoreCase("true") then Some(true) else if this.equalsIgnoreCase("false") then Some(false) else None

  def toCharArray: Array[Char] =
    val chars = new Array[Char](this.length)
    this.copyTo(chars, 0)
    chars
  /** Its UTF-8 encoding. */
  def getBytes: Array[Byte] = encodeUtf8(this)
  /** The only encoding is `"UTF-8"`. */
  def getBytes(encoding: String): Array[Byte] =
    requireUtf8(encoding)
    encodeUtf8(this)
  /** Fills in `%s`, `%d`, `%x`, `%o`, `%f`, `%e`, `%g`, `%a`, `%c`, `%b` and `%h`, with the JVM's flags, widths,
    * precisions and argument numbers. */
  def format(args: Any*): String = formatAll(this, args.toList)

  def foreach[U](f: Char => U): Unit =
    var index = 0
    while index < this.length do
      f(this.charAt(index))
      index += 1

  private[scala] def caseFolded: String = this.mapChars(c => c.toUpper.toLower)
  private[scala] def mapChars(f: Char => Char): String =
    stringFromChars(Array.tabulate[Char](this.length)(i => f(this.charAt(i))), 0, this.length)
  @primitive("StringIndexOf") private[scala] def search(part: String, from: Int): Int
  @primitive("StringCopyTo") private[scala] def copyTo(target: Array[Char], at: Int): Unit
  @primitive("StringCopyCodes") private[scala] def copiesTo(target: Array[Byte], at: Int): Boolean
  @primitive("StringToDouble") private[scala] def decimalValue: Double
  @primitive("StringToFloat") private[scala] def decimalFloat: Float

type CharSequence = String

object String:
  def apply(text: String = ""): String = text
  def apply(chars: Array[Char]): String = stringFromChars(chars, 0, chars.length)
  def apply(chars: Array[Char], offset: Int, count: Int): String = stringFromChars(chars, offset, offset + count)
  /** Decodes UTF-8. A malformed sequence becomes U+FFFD. */
  def apply(bytes: Array[Byte]): String = decodeUtf8(bytes)
  def apply(bytes: Array[Byte], encoding: String): String =
    requireUtf8(encoding)
    decodeUtf8(bytes)
  def join(separator: String, parts: IterableOnce[String]^): String = parts.iterator.mkString(separator)
  def join(separator: String, parts: String*): String = parts.mkString(separator)
  def valueOf(value: Any): String = value.toString
  def valueOf(chars: Array[Char]): String = stringFromChars(chars, 0, chars.length)
  def valueOf(chars: Array[Char], offset: Int, count: Int): String = apply(chars, offset, count)
  def copyValueOf(chars: Array[Char]): String = apply(chars)
  def format(template: String, args: Any*): String = formatAll(template, args.toList)

@primitive("StringFromCodes") private[scala] def stringFromCodes(codes: Array[Byte], from: Int, until: Int): String
@primitive("StringFromChars") private[scala] def stringFromChars(chars: Array[Char], from: Int, until: Int): String

// `format` and `f"…"`, as the JVM does them in an English locale.

// What the compiler calls for each part of `f"…"`. `spec` is like `%-8.2f`. The commonest conversions have a function
// each, so that a program does not carry all the others.
private[scala] def formatOne(spec: String, value: Any): String = new FormatSpec(spec).render(value)
private[scala] def formatText(spec: String, value: Any): String = new FormatSpec(spec).renderText(value)
private[scala] def formatInteger(spec: String, value: Any): String = new FormatSpec(spec).renderInteger(value)
private[scala] def formatFraction(spec: String, value: Double): String = new FormatSpec(spec).renderFraction(value)

private[scala] def formatAll(template: String, args: List[Any]): String =
  val result = new StringBuilder(template.length + 16)
  var unused: List[Any] = args
  // The arguments from the one last shown on, which `%<s` shows again.
  var latest: List[Any] = Nil
  var done = 0
  var percent = template.indexOf('%', 0)
  while percent >= 0 do
    result.appendString(template.substring(done, percent))
    done = percent + 1
    while done < template.length && !endsSpecifier(template.charAt(done)) do done += 1
    if done == template.length then illegalArgument("unfinished format specifier in \"" + template + "\"")
    done += 1
    val spec = template.substring(percent, done)
    val dollar = spec.indexOf('$', 0)
    val layout = "%" + spec.substring(dollar.max(0) + 1)
    if spec.endsWith("n") then result.addOne('\n')
    else if spec.endsWith("%") then result.appendString(formatOne(layout, ()))
    else
      if dollar >= 0 && !spec.contains('<') then
        val position = spec.substring(1, dollar).toInt
        latest = if position < 1 then Nil else args.drop(position - 1)
      else if !spec.contains('<') then
        latest = unused
        unused = unused.drop(1)
      if latest.isEmpty then illegalArgument("no argument for the format specifier " + spec)
      result.appendString(formatOne(layout, latest.head))
    percent = template.indexOf('%', done)
  result.appendString(template.substring(done)).toString

private[scala] def endsSpecifier(char: Char): Boolean = char.isAsciiLower || char.isAsciiUpper || char == '%'

private[scala] final class FormatSpec(spec: String):
  private val conversion: Char = spec.charAt(spec.length - 1)
  private val flags: String =
    var end = 1
    while "-+0,( #<".contains(spec.charAt(end)) do end += 1
    spec.substring(1, end)
  private val point: Int = spec.indexOf('.', 0)
  private val width: Int = numberBetween(1 + flags.length, if point < 0 then spec.length - 1 else point)
  /** -1 if there is none. */
  private val precision: Int = if point < 0 then -1 else numberBetween(point + 1, spec.length - 1)

  def render(value: Any): String =
    val text = kind match
      case 's' => cut(value.toString)
      case 'b' => cut((value != false).toString)
      case 'h' => cut(value.hashCode.toHexString)
      case '%' => "%"
      case 'c' => character(value)
      case 'd' => decimal(value)
      case 'x' => unsigned(value, 4, "0x")
      case 'o' => unsigned(value, 3, "0")
      case 'f' | 'e' | 'g' | 'a' => floating(value)
      case _ => illegalArgument("unknown format specifier " + spec)
    padded(if conversion.isAsciiUpper then text.toUpperCase else text)
  def renderText(value: Any): String = padded(cut(value.toString))
  def renderInteger(value: Any): String = padded(decimal(value))
  def renderFraction(x: Double): String = padded(fractional(x))

  private def padded(text: String): String =
    val padding = " " * (width - text.length)
    if flags.contains('-') then text + padding else padding + text

  private def kind: Char = if conversion.isAsciiUpper then (conversion + 32).toChar else conversion

  private def numberBetween(from: Int, until: Int): Int =
    if from >= until then 0
    else spec.substring(from, until).toIntOption.getOrElse[Int](illegalArgument("malformed format specifier " + spec))

  private def mismatch(value: Any): Nothing =
    illegalArgument("the format specifier " + spec + " does not fit the value " + value)

  private def cut(text: String): String =
    if precision >= 0 && precision < text.length then text.substring(0, precision) else text

  private def character(value: Any): String = value match
    case c: Char => c.toString
    case n: Int => n.toChar.toString
    case n: Short => n.toChar.toString
    case n: Byte => n.toChar.toString
    case _ => mismatch(value)

  private def decimal(value: Any): String =
    val isInteger = value match
      case _: Int | _: Long | _: Short | _: Byte => true
      case _ => isOfClass(value, "BigInt")
    if !isInteger then mismatch(value)
    val text = value.toString
    signed(text.startsWith("-"), grouped(text.stripPrefix("-")))

  /** A value of type `Any` cannot be tested for a class. Going by the name also keeps big numbers out of the programs
    * that have none. */
  private def isOfClass(value: Any, name: String): Boolean = value match
    case _: String => false
    case _ => defaultToString(value).startsWith(name + "@")

  private def unsigned(value: Any, bits: Int, marker: String): String =
    val prefix = if flags.contains('#') then marker else ""
    def shown(pattern: Long): String = zeroFilled(prefix, unsignedDigits(pattern, bits), "")
    value match
      case n: Int => shown(n.toLong & 0xffffffffL)
      case n: Long => shown(n)
      case n: Short => shown(n.toLong & 0xffffL)
      case n: Byte => shown(n.toLong & 0xffL)
      case _ if isOfClass(value, "BigInt") =>
        val negative = value.toString.startsWith("-")
        zeroFilled(signOf(negative) + prefix, rebased(value.toString.stripPrefix("-"), bits), closing(negative))
      case _ => mismatch(value)

  /** Decimal digits as those of the radix `2^bits`. */
  private def rebased(decimal: String, bits: Int): String =
    val digits = Array.fill[Char](2 * decimal.length)('0')
    var start = digits.length - 1
    decimal.foreach[Unit]: next =>
      var carry = next - '0'
      var place = digits.length
      while place > start || carry > 0 do
        place -= 1
        carry += 10 * digits(place).asDigit
        digits(place) = digitChar(carry & ((1 << bits) - 1))
        carry = carry >> bits
      start = place
    stringFromChars(digits, start, digits.length)

  private def floating(value: Any): String = value match
    case x: Float => floating(x.toDouble)
    case x: Double =>
      if kind != 'a' || !x.isFinite then fractional(x)
      else zeroFilled(signOf(x.bits < 0L) + "0x", hexDigitsOf(x.abs, hexPlaces), "")
    case _ => if kind != 'a' && isOfClass(value, "BigDecimal") then fractional(value.toString) else mismatch(value)

  private def hexPlaces: Int = if precision == 0 then 1 else precision

  private def fractional(x: Double): String =
    if x.isNaN then "NaN"
    else if x.isInfinite then signOf(x < 0.0) + "Infinity" + closing(x < 0.0)
    else fractional(x.toString)

  /** The JVM rounds the digits that a double prints as, and not its exact binary value. */
  private def fractional(printed: String): String =
    val places = if precision < 0 then 6 else precision
    val number = decimalDigits(printed.stripPrefix("-"))
    val digits =
      if kind == 'f' then fixed(number, places)
      else if kind == 'e' then scientific(number, places)
      else general(number, places.max(1))
    signed(printed.startsWith("-"), digits)

  private def fixed(number: DecimalDigits, places: Int): String =
    val rounded = number.rounded(number.point + places)
    val whole = if rounded.point <= 0 then "0" else rounded.between(0, rounded.point)
    grouped(whole) + fraction(rounded.between(rounded.point, rounded.point + places))

  private def scientific(number: DecimalDigits, places: Int): String =
    val rounded = number.rounded(places + 1)
    val exponent = rounded.point - 1
    val marker = (if exponent < 0 then "e-" else "e+") + (if exponent.abs < 10 then "0" else "")
    rounded.between(0, 1) + fraction(rounded.between(1, places + 1)) + marker + exponent.abs

  private def fraction(digits: String): String = if digits.isEmpty && !flags.contains('#') then "" else "." + digits

  private def general(number: DecimalDigits, significant: Int): String =
    val magnitude = number.rounded(significant).point
    if magnitude > -4 && magnitude <= significant then fixed(number, significant - magnitude)
    else scientific(number, significant - 1)

  private def grouped(digits: String): String =
    if !flags.contains(',') then digits
    else
      val result = new StringBuilder(2 * digits.length)
      for index <- 0 until digits.length do
        if index > 0 && (digits.length - index) % 3 == 0 then result.addOne(',')
        result.addOne(digits.charAt(index))
      result.toString

  private def signed(negative: Boolean, digits: String): String =
    zeroFilled(signOf(negative), digits, closing(negative))

  private def signOf(negative: Boolean): String =
    if negative then (if flags.contains('(') then "(" else "-")
    else if flags.contains('+') then "+" else if flags.contains(' ') then " " else ""

  private def closing(negative: Boolean): String = if negative && flags.contains('(') then ")" else ""

  private def zeroFilled(prefix: String, digits: String, suffix: String): String =
    val zeros = if flags.contains('0') then width - prefix.length - digits.length - suffix.length else 0
    prefix + "0" * zeros + digits + suffix

/** The number `0.digits * 10^point`. The first digit is 0 only in zero itself, whose `point` is 1. */
private[scala] final class DecimalDigits(digits: String, val point: Int):
  /** The digits at those places, with zeros on either side. */
  def between(from: Int, until: Int): String =
    val chars = Array.tabulate[Char](until - from): i =>
      if from + i >= 0 && from + i < digits.length then digits.charAt(from + i) else '0'
    stringFromChars(chars, 0, chars.length)

  /** To `count` significant digits. A half goes up. */
  def rounded(count: Int): DecimalDigits =
    if count >= digits.length then this
    else if count < 0 || digits.charAt(count) < '5' then new DecimalDigits(between(0, count), point)
    else
      var last = count - 1
      while last >= 0 && digits.charAt(last) == '9' do last -= 1
      if last < 0 then new DecimalDigits("1", point + 1)
      else new DecimalDigits(digits.substring(0, last) + (digits.charAt(last) + 1).toChar, point)

/** Reads a number without a sign, such as `12`, `0.25` or `1.5E-7`. */
private[scala] def decimalDigits(text: String): DecimalDigits =
  val marker = text.indexOf('E', 0)
  val significand = if marker < 0 then text else text.substring(0, marker)
  val exponent = if marker < 0 then 0 else text.substring(marker + 1).toInt
  val dot = significand.indexOf('.', 0)
  val digits = if dot < 0 then significand else significand.substring(0, dot) + significand.substring(dot + 1)
  var zeros = 0
  while zeros < digits.length && digits.charAt(zeros) == '0' do zeros += 1
  if zeros == digits.length then new DecimalDigits("0", 1)
  else new DecimalDigits(digits.substring(zeros), (if dot < 0 then digits.length else dot) - zeros + exponent)

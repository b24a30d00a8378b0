// `format` and `f"…"`, as the JVM does them in an English locale.

/** What the compiler calls for each part of `f"…"`. `spec` is like `%-8.2f`. */
private[scala] def formatOne(spec: String, value: Any): String = new FormatSpec(spec).render(value)

private[scala] def formatAll(template: String, args: List[Any]): String =
  val result = new StringBuilder(template.length + 16)
  var nextArgument = 0
  var done = 0
  var percent = template.indexOf('%', 0)
  while percent >= 0 do
    result.appendString(template.substring(done, percent))
    done = percent + 1
    while done < template.length && !template.charAt(done).isLetter && template.charAt(done) != '%' do done += 1
    if done == template.length then panic("unfinished format specifier in \"" + template + "\"")
    done += 1
    val spec = template.substring(percent, done)
    if spec == "%%" then result.addOne('%')
    else if spec == "%n" then result.addOne('\n')
    else
      val dollar = spec.indexOf('$', 0)
      val position = if dollar < 0 then nextArgument else spec.substring(1, dollar).toInt - 1
      val rest = args.drop(position)
      if position < 0 || rest.isEmpty then panic("no argument for the format specifier " + spec)
      if dollar < 0 then nextArgument += 1
      result.appendString(formatOne("%" + spec.substring(dollar.max(0) + 1), rest.head))
    percent = template.indexOf('%', done)
  result.appendString(template.substring(done)).toString

private[scala] final class FormatSpec(spec: String):
  private val conversion: Char = spec.charAt(spec.length - 1)
  private val flags: String =
    var end = 1
    while "-+0,( #".contains(spec.charAt(end)) do end += 1
    spec.substring(1, end)
  private val point: Int = spec.indexOf('.', 0)
  private val width: Int = numberBetween(1 + flags.length, if point < 0 then spec.length - 1 else point)
  /** -1 if there is none. */
  private val precision: Int = if point < 0 then -1 else numberBetween(point + 1, spec.length - 1)

  def render(value: Any): String =
    val text = conversion.toLower match
      case 's' => cut(value.toString)
      case 'b' => cut((value != false).toString)
      case 'c' => character(value)
      case 'd' => decimal(value)
      case 'x' => unsigned(value, 4, "0x")
      case 'o' => unsigned(value, 3, "0")
      case 'f' | 'e' | 'g' => floating(value)
      case _ => panic("unknown format specifier " + spec)
    val padding = " " * (width - text.length)
    val cased = if conversion.isUpper then text.mapChars(c => c.toUpper) else text
    if flags.contains('-') then cased + padding else padding + cased

  private def numberBetween(from: Int, until: Int): Int =
    if from >= until then 0
    else spec.substring(from, until).toIntOption.getOrElse[Int](panic("malformed format specifier " + spec))

  private def mismatch(value: Any): Nothing = panic("the format specifier " + spec + " does not fit the value " + value)

  private def cut(text: String): String =
    if precision >= 0 && precision < text.length then text.substring(0, precision) else text

  private def character(value: Any): String = value match
    case c: Char => c.toString
    case n: Int => n.toChar.toString
    case _ => mismatch(value)

  private def decimal(value: Any): String = value match
    case _: Int | _: Long | _: Byte => signed(value.toString.startsWith("-"), grouped(value.toString.stripPrefix("-")))
    case _ => mismatch(value)

  private def unsigned(value: Any, bits: Int, marker: String): String =
    val pattern = value match
      case n: Int => n.toLong & 0xffffffffL
      case n: Long => n
      case n: Byte => n.toLong & 0xffL
      case _ => mismatch(value)
    zeroFilled(if flags.contains('#') then marker else "", unsignedDigits(pattern, bits), "")

  private def floating(value: Any): String = value match
    case x: Double =>
      val places = if precision < 0 then 6 else precision
      if x.isNaN then "NaN"
      else if x.isInfinite then (if x > 0.0 && flags.contains('+') then "+Infinity" else x.toString)
      else
        val number = decimalDigits(x.abs)
        val digits =
          if conversion == 'f' then fixed(number, places)
          else if conversion.toLower == 'e' then scientific(number, places)
          else general(number, places.max(1))
        signed(x.bits < 0L, digits)
    case _ => mismatch(value)

  private def fixed(number: DecimalDigits, places: Int): String =
    val rounded = number.rounded(number.point + places)
    val whole = if rounded.point <= 0 then "0" else rounded.between(0, rounded.point)
    grouped(whole) + (if places == 0 then "" else "." + rounded.between(rounded.point, rounded.point + places))

  private def scientific(number: DecimalDigits, places: Int): String =
    val rounded = number.rounded(places + 1)
    val exponent = rounded.point - 1
    val fraction = if places == 0 then "" else "." + rounded.between(1, places + 1)
    val marker = if exponent < 0 then "e-" else "e+"
    rounded.between(0, 1) + fraction + marker + (if exponent.abs < 10 then "0" else "") + exponent.abs

  private def general(number: DecimalDigits, significant: Int): String =
    val magnitude = number.rounded(significant).point
    if magnitude > -4 && magnitude <= significant then fixed(number, significant - magnitude)
    else scientific(number, significant - 1)

  private def grouped(digits: String): String =
    if digits.length <= 3 || !flags.contains(',') then digits
    else grouped(digits.substring(0, digits.length - 3)) + "," + digits.substring(digits.length - 3)

  private def signed(negative: Boolean, digits: String): String =
    if negative then (if flags.contains('(') then zeroFilled("(", digits, ")") else zeroFilled("-", digits, ""))
    else zeroFilled(if flags.contains('+') then "+" else if flags.contains(' ') then " " else "", digits, "")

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

/** The JVM rounds the shortest digits that read back, and not the exact binary value. */
private[scala] def decimalDigits(magnitude: Double): DecimalDigits =
  val text = magnitude.toString
  val marker = text.indexOf('E', 0)
  val dot = text.indexOf('.', 0)
  val digits = text.substring(0, dot) + text.substring(dot + 1, if marker < 0 then text.length else marker)
  val exponent = if marker < 0 then 0 else text.substring(marker + 1).toInt
  var zeros = 0
  while zeros < digits.length - 1 && digits.charAt(zeros) == '0' do zeros += 1
  new DecimalDigits(digits.substring(zeros), if magnitude == 0.0 then 1 else dot - zeros + exponent)

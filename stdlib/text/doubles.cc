// The JVM's forms of a double as text, beyond the plain decimal one.

/** Takes blanks at either end, a sign, `NaN`, `Infinity`, a decimal or hexadecimal number, and a suffix `d` or `f`. */
private[scala] def readDouble(written: String, readDecimal: String -> Double): Option[Double] =
  val text = written.trim
  val negative = text.startsWith("-")
  val unsigned = if negative || text.startsWith("+") then text.substring(1) else text
  val hasSuffix = unsigned.nonEmpty && "dDfF".contains(unsigned.charAt(unsigned.length - 1))
  val number = if hasSuffix then unsigned.substring(0, unsigned.length - 1) else unsigned
  val magnitude =
    if unsigned == "Infinity" then Double.PositiveInfinity
    else if number.startsWith("0x") || number.startsWith("0X") then parseHexDouble(number)
    else if number.nonEmpty && (number.charAt(0).isDigit || number.charAt(0) == '.') then readDecimal(number)
    else Double.NaN
  if magnitude.isNaN && unsigned != "NaN" then None else Some(if negative then -magnitude else magnitude)

/** Reads a number such as `0x1.8p3`, and gives NaN for other text. */
@rare private[scala] def parseHexDouble(text: String): Double =
  var significand = 0L
  var exponent = 0L
  var digits = 0
  var afterPoint = false
  var index = 2
  def current: Char = if index < text.length && text.charAt(index).toInt < 128 then text.charAt(index) else ' '
  while (current.asDigit >= 0 && current.asDigit < 16) || (current == '.' && !afterPoint) do
    if current == '.' then afterPoint = true
    else
      digits += 1
      if afterPoint then exponent -= 4L
      if (significand >>> 58) == 0L then significand = significand * 16L + current.asDigit.toLong
      else
        // Digits this far down only tell a tie from more than a half.
        exponent += 4L
        if current != '0' then significand = significand | 1L
    index += 1
  val hasMarker = current == 'p' || current == 'P'
  index += 1
  val negative = current == '-'
  if negative || current == '+' then index += 1
  val powerStart = index
  var power = 0L
  while current.isDigit do
    power = (power * 10L + current.asDigit.toLong).min(1L << 40)
    index += 1
  if digits == 0 || !hasMarker || index == powerStart || index != text.length then Double.NaN
  else nearestDouble(significand, if negative then exponent - power else exponent + power)

/** The double nearest to `significand * 2^exponent`, for a significand from 0 until 2^62. A tie goes to the even
  * one. */
private[scala] def nearestDouble(significand: Long, exponent: Long): Double =
  val top = exponent + (63 - Long.numberOfLeadingZeros(significand)).toLong
  if significand == 0L || top < -1075L then 0.0
  else if top > 1023L then Double.PositiveInfinity
  else
    val lastPlace = (top - 52L).max(-1074L)
    val dropped = (lastPlace - exponent).toInt
    val kept = if dropped <= 0 then significand << -dropped else shiftedToEven(significand, dropped)
    // The leading bit, and a carry out of the rounding, add to the field of the exponent.
    doubleFromBits(((lastPlace + 1074L) << 52) + kept)

/** `bits >>> count`, rounded to the nearest, with a tie going to the even one. */
private[scala] def shiftedToEven(bits: Long, count: Int): Long =
  (bits + (1L << (count - 1)) - 1L + ((bits >>> count) & 1L)) >>> count

/** A finite magnitude in the form `1.8p3`. With `places` below 1, it has as many hexadecimal places as it needs. */
private[scala] def hexDigitsOf(magnitude: Double, places: Int): String =
  val isRounded = places >= 1 && places < 13
  val isTiny = magnitude != 0.0 && (magnitude.bits >>> 52) == 0L
  val scale = if isTiny && isRounded then 54 else 0
  val exact = (magnitude * math.twoTo(scale)).bits
  val bits = if isRounded then shiftedToEven(exact, 52 - 4 * places) << (52 - 4 * places) else exact
  val fraction = unsignedDigits((bits & ((1L << 52) - 1L)) | (1L << 52), 4).substring(1)
  var needed = 13
  while needed > 1 && fraction.charAt(needed - 1) == '0' do needed -= 1
  val field = (bits >>> 52).toInt
  val exponent = if bits == 0L then 0 else field.max(1) - 1023 - scale
  (if field == 0 then "0." else "1.") + fraction.substring(0, needed) + "0" * (places - needed) + "p" + exponent

// Upper and lower case, for characters and for whole strings, in no particular language.

private[scala] def shiftedCase(char: Char, table: String): Char =
  val runs = new Runs(table, 8)
  val index = runs.indexOf(char.toInt)
  val value = runs.value(index)
  val isSkipped = (value & (char - runs.first(index)) & 1) != 0
  if isSkipped then char else (char + (value >> 1) - 65536).toChar

private[scala] def titleCaseOf(char: Char): Char =
  val code = char.toInt
  val isGeorgian = code >= 0x10d0 && code <= 0x10ff
  // The digraphs, such as DŽ, Dž and dž, come in threes.
  if code >= 0x1c4 && code <= 0x1cc then (code - (code - 0x1c4) % 3 + 1).toChar
  else if code >= 0x1f1 && code <= 0x1f3 then 0x1f2.toChar
  else if isGeorgian then char
  else char.toUpper

private[scala] def upperCaseOf(text: String): String =
  if isAscii(text) then text.mapChars(c => c.toUpper)
  else
    val result = new StringBuilder(text.length)
    text.foreach[Any]: char =>
      val upper = char.toUpper
      val code = char.toInt
      val mayExpand = if code < 0x600 then code >= 0xdf && upper == char else (code >> 9) == 0xf || (code >> 8) == 0xfb
      val at = if mayExpand then upperCaseExpansions.indexOf(" " + char) else -1
      if at < 0 then result.addOne(upper)
      else result.appendString(upperCaseExpansions.substring(at + 2, upperCaseExpansions.indexOf(' ', at + 2)))
    result.toString

private[scala] def lowerCaseOf(text: String): String =
  if isAscii(text) then text.mapChars(c => c.toLower)
  else
    val result = new StringBuilder(text.length)
    var index = 0
    while index < text.length do
      text.charAt(index) match
        case 'İ' => result.appendString("i\u0307")
        case 'Σ' if wordHasCase(text, index, -1) && !wordHasCase(text, index, 1) => result.addOne('ς')
        case char => result.addOne(char.toLower)
      index += 1
    result.toString

private[scala] def isAscii(text: String): Boolean =
  var index = 0
  while index < text.length && text.charAt(index).toInt < 128 do index += 1
  index == text.length

/** Whether a letter with a case lies in that direction from `start`, within the same word. */
private[scala] def wordHasCase(text: String, start: Int, direction: Int): Boolean =
  val formatCategory = 1 << 16
  val joiningCategories = (1 << 20) | (1 << 23)
  val numberCategories = 7 << 9
  def scan(index: Int, last: Char, needsLetter: Boolean): Boolean =
    index >= 0 && index < text.length && {
      val char = text.charAt(index)
      if char.isUpper || char.isLower || isInCategories(char, 1 << 3) then true
      else if isInCategories(char, formatCategory) then scan(index + direction, last, needsLetter)
      else if isInCategories(char, markCategories) then
        // A mark belongs to the letter or digit before it.
        if direction < 0 then scan(index - 1, char, needsLetter) else !needsLetter && scan(index + 1, last, false)
      else if char.isLetter then (char.toInt < 0x3000 || char.toInt > 0x9fff) && scan(index + direction, char, false)
      else if needsLetter then false
      else if isInCategories(char, numberCategories) then scan(index + direction, char, false)
      else
        val joins = ".'\"\u2027".contains(char) || isInCategories(char, joiningCategories)
        joins && last.isLetter && scan(index + direction, char, true)
    }
  scan(start + direction, text.charAt(start), false)

// The classes of characters that have a name, such as `\w` and `\p{Lu}`.
package regex

private[scala] def horizontalSpace: CharSet =
  charRanges("\t\t  \u00a0\u00a0\u1680\u1680\u180e\u180e\u2000\u200a\u202f\u202f\u205f\u205f\u3000\u3000")
private[scala] def verticalSpace: CharSet = charRanges("\n\r\u0085\u0085\u2028\u2029")
private[scala] def lineEnds: CharSet = charRanges("\n\n\r\r\u0085\u0085\u2028\u2029")

/** The class of `\d`, `\s`, `\w`, `\h` or `\v`. */
private[scala] def escapedClass(letter: Char, flags: Flags): CharSet = letter match
  case 'h' => horizontalSpace
  case 'v' => verticalSpace
  case 'd' => if flags.has('U') then categories("Nd") else charRanges("09")
  case 's' => if flags.has('U') then whiteSpace else charRanges("\t\r  ")
  case _ => if flags.has('U') then wordChars else charRanges("09AZ__az")

/** The class of `\p{name}`. */
private[scala] def namedClass(name: String, flags: Flags): Option[CharSet] =
  val equals = name.indexOf('=')
  val value = name.substring(equals + 1)
  if equals >= 0 then
    squeezed(name.substring(0, equals)) match
      case "SC" | "SCRIPT" => listed(value, scriptNames, scriptRuns)
      case "BLK" | "BLOCK" => listed(value, blockNames, blockRuns)
      case "GC" | "GENERALCATEGORY" => plainClass(value, flags)
      case _ => None
  else if name.startsWith("In") then listed(name.substring(2), blockNames, blockRuns)
  else if name.startsWith("Is") then
    val property = name.substring(2)
    unicodeProperty(squeezed(property), flags)
      .orElse[CharSet](plainClass(property, flags))
      .orElse[CharSet](listed(property, scriptNames, scriptRuns))
  else if flags.has('U') then posixProperty(squeezed(name), flags).orElse[CharSet](plainClass(name, flags))
  else plainClass(name, flags)

/** A general category, an ASCII class of POSIX, or a test of `Character`. */
private[scala] def plainClass(name: String, flags: Flags): Option[CharSet] = name match
  case "all" => Some(allChars)
  case "javaLowerCase" | "javaUpperCase" | "javaTitleCase" | "javaAlphabetic" | "javaLetter" =>
    unicodeProperty(squeezed(name.substring(4)), flags)
  case "javaDefined" => unicodeProperty("ASSIGNED", flags)
  case "javaWhitespace" =>
    Some((whiteSpace & !charRanges("\u0085\u0085\u00a0\u00a0\u2007\u2007\u202f\u202f")) | charRange(28, 31))
  case _ =>
    val (names, ranges) = (categoriesOf(name, flags), rangesOf(name, flags))
    if names.nonEmpty then Some(categories(names) | charRanges(ranges))
    else if ranges.nonEmpty then Some(charRanges(ranges))
    else None

private[scala] def categoriesOf(name: String, flags: Flags): String = name match
  case "Lu" | "Ll" | "Lt" if flags.has('i') => "Lu Ll Lt"
  case "LC" => "Lu Ll Lt"
  case "LD" | "javaLetterOrDigit" => "L Nd"
  case "javaDigit" => "Nd"
  case "javaSpaceChar" => "Z"
  case "javaISOControl" => "Cc"
  case "javaJavaIdentifierStart" => "L Nl Sc Pc"
  case "javaJavaIdentifierPart" => "L Nl Sc Pc Nd Mn Mc Cf"
  case _ => if name.length <= 2 && categoryMask(name) != 0 then name else ""

private[scala] def rangesOf(name: String, flags: Flags): String = name match
  case "Lower" | "Upper" if flags.has('i') => "AZaz"
  case "L1" => "\u0000\u00ff"
  case "ASCII" => "\u0000\u007f"
  case "Lower" => "az"
  case "Upper" => "AZ"
  case "Alpha" => "AZaz"
  case "Digit" => "09"
  case "Alnum" => "09AZaz"
  case "Punct" => "!/:@[`{~"
  case "Graph" => "!~"
  case "Print" => " ~"
  case "Blank" => "\t\t  "
  case "Cntrl" => "\u0000\u001f\u007f\u007f"
  case "XDigit" => "09AFaf"
  case "Space" => "\t\r  "
  case "javaJavaIdentifierPart" => "\u0000\u0008\u000e\u001b\u007f\u009f"
  case _ => ""

private[scala] def unicodeProperty(name: String, flags: Flags): Option[CharSet] = name match
  case "LOWERCASE" | "UPPERCASE" | "TITLECASE" if flags.has('i') =>
    Some(withProperty(lowerCaseBit | upperCaseBit) | categories("Lt"))
  case "LOWERCASE" => Some(withProperty(lowerCaseBit))
  case "UPPERCASE" => Some(withProperty(upperCaseBit))
  case "TITLECASE" => Some(categories("Lt"))
  case "ALPHABETIC" => Some(withProperty(alphabeticBit))
  case "LETTER" => Some(categories("L"))
  case "PUNCTUATION" => Some(categories("P"))
  case "CONTROL" => Some(categories("Cc"))
  case "ASSIGNED" => Some(!categories("Cn"))
  case "WHITESPACE" => Some(whiteSpace)
  case "HEXDIGIT" => Some(categories("Nd") | charRanges("AFaf\uff21\uff26\uff41\uff46"))
  case "JOINCONTROL" => Some(charRange(0x200c, 0x200d))
  case "WORD" => Some(wordChars)
  case _ => posixProperty(name, flags)

/** A class of POSIX, over all of Unicode. */
private[scala] def posixProperty(name: String, flags: Flags): Option[CharSet] = name match
  case "LOWER" | "UPPER" => unicodeProperty(name + "CASE", flags)
  case "ALPHA" => Some(withProperty(alphabeticBit))
  case "DIGIT" => Some(categories("Nd"))
  case "ALNUM" => Some(withProperty(alphabeticBit) | categories("Nd"))
  case "PUNCT" => Some(categories("P"))
  case "GRAPH" => Some(!categories("Z Cc Cs Cn"))
  case "PRINT" => Some(!categories("Zl Zp Cc Cs Cn"))
  case "BLANK" => Some(categories("Zs") | charRanges("\t\t"))
  case "CNTRL" => Some(categories("Cc"))
  case "XDIGIT" => unicodeProperty("HEXDIGIT", flags)
  case "SPACE" => Some(whiteSpace)
  case _ => None

private[scala] def whiteSpace: CharSet = categories("Z") | charRanges("\t\r\u0085\u0085")

private[scala] val wordChars: CharSet = findWordChars
@rare private[scala] def findWordChars: CharSet =
  withProperty(alphabeticBit) | categories("M Nd Pc") | charRange(0x200c, 0x200d)

private[scala] def withProperty(bits: Int): CharSet = charsWhere(categoryRuns, 5, value => (value & bits) != 0)

/** `names` has spaces between categories such as `Lu`, or groups of them such as `L`. */
private[scala] def categories(names: String): CharSet =
  def maskFrom(start: Int): Int =
    val space = names.indexOf(' ', start)
    if space < 0 then categoryMask(names.substring(start))
    else categoryMask(names.substring(start, space)) | maskFrom(space + 1)
  val mask = maskFrom(0)
  charsWhere(categoryRuns, 5, value => (mask & (1 << (value & 31))) != 0)

private[scala] def categoryMask(name: String): Int =
  val byNumber = "CnLuLlLtLmLoMnMeMcNdNlNoZsZlZpCcCf\n\nCoCsPdPsPePcPoSmScSkSoPiPf"
  var mask = 0
  for number <- 0 until byNumber.length / 2 do
    if number != 17 && byNumber.startsWith(name, 2 * number) then mask = mask | (1 << number)
  mask

/** A script or a block. */
private[scala] def listed(name: String, names: String, table: String): Option[CharSet] =
  val all = names.replace('\n', ' ') + " "
  val at = all.indexOf(" " + squeezed(name) + " ")
  var index = 0
  for before <- 0 until at do if all.charAt(before) == ' ' then index += 1
  if at < 0 then None else Some(charsWhere(table, 5, value => value == index))

/** In upper case, and without spaces, hyphens and underscores. */
private[scala] def squeezed(name: String): String =
  var result = ""
  name.foreach[Unit](char => if char != ' ' && char != '-' && char != '_' then result += char.toUpper)
  result

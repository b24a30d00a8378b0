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
    name.substring(0, equals).toLowerCase match
      case "sc" | "script" => listed(value, scriptNames, scriptRuns)
      case "blk" | "block" => listed(value, blockNames, blockRuns)
      case "gc" | "general_category" => plainClass(value, flags)
      case _ => None
  else if name.startsWith("In") then listed(name.substring(2), blockNames, blockRuns)
  else if name.startsWith("Is") then
    val property = name.substring(2)
    unicodeProperty(property.toUpperCase, flags)
      .orElse[CharSet](plainClass(property, flags))
      .orElse[CharSet](listed(property, scriptNames, scriptRuns))
  else if flags.has('U') then posixProperty(name.toUpperCase, flags).orElse[CharSet](plainClass(name, flags))
  else plainClass(name, flags)

/** A general category, an ASCII class of POSIX, or a test of `Character`. */
private[scala] def plainClass(name: String, flags: Flags): Option[CharSet] = name match
  case "Lu" | "Ll" | "Lt" if flags.has('i') => Some(categories("Lu Ll Lt"))
  case "Lower" | "Upper" if flags.has('i') => plainClass("Alpha", flags)
  case "LC" => Some(categories("Lu Ll Lt"))
  case "LD" | "javaLetterOrDigit" => Some(categories("L Nd"))
  case "L1" => Some(charRange(0, 0xff))
  case "all" => Some(allChars)
  case "ASCII" => Some(charRange(0, 0x7f))
  case "Lower" => Some(charRanges("az"))
  case "Upper" => Some(charRanges("AZ"))
  case "Alpha" => Some(charRanges("AZaz"))
  case "Digit" => Some(charRanges("09"))
  case "Alnum" => Some(charRanges("09AZaz"))
  case "Punct" => Some(charRanges("!/:@[`{~"))
  case "Graph" => Some(charRanges("!~"))
  case "Print" => Some(charRanges(" ~"))
  case "Blank" => Some(charRanges("\t\t  "))
  case "Cntrl" => Some(charRanges("\u0000\u001f\u007f\u007f"))
  case "XDigit" => Some(charRanges("09AFaf"))
  case "Space" => Some(charRanges("\t\r  "))
  case "javaLowerCase" => unicodeProperty("LOWERCASE", flags)
  case "javaUpperCase" => unicodeProperty("UPPERCASE", flags)
  case "javaTitleCase" => unicodeProperty("TITLECASE", flags)
  case "javaAlphabetic" => Some(withProperty(alphabeticBit))
  case "javaLetter" => Some(categories("L"))
  case "javaDigit" => Some(categories("Nd"))
  case "javaDefined" => Some(!categories("Cn"))
  case "javaSpaceChar" => Some(categories("Z"))
  case "javaISOControl" => Some(categories("Cc"))
  case "javaWhitespace" =>
    Some((categories("Z") & !charRanges("\u00a0\u00a0\u2007\u2007\u202f\u202f")) | charRanges("\t\r\u001c\u001f"))
  case "javaJavaIdentifierStart" => Some(categories("L Nl Sc Pc"))
  case "javaJavaIdentifierPart" =>
    Some(categories("L Nl Sc Pc Nd Mn Mc Cf") | charRanges("\u0000\u0008\u000e\u001b\u007f\u009f"))
  case _ => if name.nonEmpty && name.length <= 2 && categoryMask(name) != 0 then Some(categories(name)) else None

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
  case "WHITESPACE" | "WHITE_SPACE" => Some(whiteSpace)
  case "HEXDIGIT" | "HEX_DIGIT" => Some(categories("Nd") | charRanges("AFaf\uff21\uff26\uff41\uff46"))
  case "JOINCONTROL" | "JOIN_CONTROL" => Some(charRange(0x200c, 0x200d))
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

private[scala] val wordChars: CharSet = withProperty(alphabeticBit) | categories("M Nd Pc") | charRange(0x200c, 0x200d)

private[scala] def withProperty(bits: Int): CharSet = charsWhere(categoryRuns, 5, value => (value & bits) != 0)

/** `names` has spaces between categories such as `Lu`, or groups of them such as `L`. */
private[scala] def categories(names: String): CharSet =
  val mask = names.split(' ').foldLeft[Int](0)((mask, name) => mask | categoryMask(name))
  charsWhere(categoryRuns, 5, value => (mask & (1 << (value & 31))) != 0)

private[scala] def categoryMask(name: String): Int =
  val byNumber = "CnLuLlLtLmLoMnMeMcNdNlNoZsZlZpCcCf\n\nCoCsPdPsPePcPoSmScSkSoPiPf"
  var mask = 0
  for number <- 0 until byNumber.length / 2 do
    if number != 17 && byNumber.startsWith(name, 2 * number) then mask = mask | (1 << number)
  mask

/** A script or a block. Case, spaces, hyphens and underscores in its name do not count. */
private[scala] def listed(name: String, names: String, table: String): Option[CharSet] =
  val wanted = name.toUpperCase.replace(" ", "").replace("_", "").replace("-", "")
  val all = names.replace('\n', ' ') + " "
  val at = all.indexOf(" " + wanted + " ")
  var index = 0
  for before <- 0 until at do if all.charAt(before) == ' ' then index += 1
  if at < 0 then None else Some(charsWhere(table, 5, value => value == index))

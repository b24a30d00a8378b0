// `java.lang.Character`.

/** The methods of `Char`, under the names that Scala programs take from the JVM. An `Int` is a code point. */
object Character:
  def MIN_RADIX: Int = 2
  def MAX_RADIX: Int = 36
  def MIN_VALUE: Char = Char.MinValue
  def MAX_VALUE: Char = Char.MaxValue

  def isDigit(c: Char): Boolean = c.isDigit
  def isDigit(code: Int): Boolean = code >= '0' && code <= '9'
  def isLetter(c: Char): Boolean = c.isLetter
  def isLetter(code: Int): Boolean = code.isValidChar && code.toChar.isLetter
  def isLetterOrDigit(c: Char): Boolean = c.isLetterOrDigit
  def isLetterOrDigit(code: Int): Boolean = code.isValidChar && code.toChar.isLetterOrDigit
  def isUpperCase(c: Char): Boolean = c.isUpper
  def isUpperCase(code: Int): Boolean = code.isValidChar && code.toChar.isUpper
  def isLowerCase(c: Char): Boolean = c.isLower
  def isLowerCase(code: Int): Boolean = code.isValidChar && code.toChar.isLower
  def isWhitespace(c: Char): Boolean = c.isWhitespace
  def isWhitespace(code: Int): Boolean = code.isValidChar && code.toChar.isWhitespace
  def isTitleCase(c: Char): Boolean = c.isTitleCase
  def isSpaceChar(c: Char): Boolean = c.isSpaceChar
  def isISOControl(c: Char): Boolean = c.isControl
  def isAlphabetic(code: Int): Boolean = code.isValidChar && (unicodeProperties(code) & alphabeticBit) != 0
  def isDefined(code: Int): Boolean = getType(code) != 0
  /** A letter, a letter-like number, a currency sign or a connector such as `_`. */
  def isJavaIdentifierStart(c: Char): Boolean = isInCategories(c, letterCategories | (1 << 10) | (1 << 23) | (1 << 26))
  def isJavaIdentifierPart(c: Char): Boolean =
    isJavaIdentifierStart(c) || isInCategories(c, digitCategory | (1 << 6) | (1 << 8) | (1 << 16)) ||
      (c.isControl && !c.isWhitespace)
  /** The JVM's number for its general category. */
  def getType(code: Int): Int = if code < 0 || code > 0x10ffff then 0 else unicodeProperties(code) & 31

  def toUpperCase(c: Char): Char = c.toUpper
  def toUpperCase(code: Int): Int = if code.isValidChar then code.toChar.toUpper.toInt else code
  def toLowerCase(c: Char): Char = c.toLower
  def toLowerCase(code: Int): Int = if code.isValidChar then code.toChar.toLower.toInt else code
  def toTitleCase(c: Char): Char = c.toTitleCase
  def toChars(code: Int): Array[Char] = Array.fill[Char](1)(code.toChar)
  def toString(code: Int): String = code.toChar.toString
  def valueOf(c: Char): Char = c
  def compare(a: Char, b: Char): Int = a.compare(b)

  /** Its value as a digit in radix 36, or -1. */
  def getNumericValue(c: Char): Int = c.asDigit
  /** The value of `c` in that radix, or -1. */
  def digit(c: Char, radix: Int): Int = if isRadix(radix) && c.asDigit < radix then c.asDigit else -1
  /** The character for a digit, or the character 0 if the radix has no such digit. */
  def forDigit(digit: Int, radix: Int): Char =
    if isRadix(radix) && digit >= 0 && digit < radix then digitChar(digit) else Char.MinValue

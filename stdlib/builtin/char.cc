// Characters. Their operators and conversions are built into the compiler.

/** A Unicode scalar value. Arithmetic on it gives an `Int`. Its classes and cases are those of Unicode 13. */
@builtin final class Char:
  /** Only `0` to `9` are digits. */
  def isDigit: Boolean = this >= '0' && this <= '9'
  def isLetter: Boolean =
    if this.toInt < 128 then this.isAsciiUpper || this.isAsciiLower else isInCategories(this, letterCategories)
  /** Here the digits of every script count. */
  def isLetterOrDigit: Boolean =
    if this.toInt < 128 then this.isDigit || this.isAsciiUpper || this.isAsciiLower
    else isInCategories(this, letterCategories | digitCategory)
  def isUpper: Boolean =
    if this.toInt < 128 then this.isAsciiUpper else (unicodeProperties(this.toInt) & upperCaseBit) != 0
  def isLower: Boolean =
    if this.toInt < 128 then this.isAsciiLower else (unicodeProperties(this.toInt) & lowerCaseBit) != 0
  def isTitleCase: Boolean = this.getType == 3
  /** The JVM's number for its general category. */
  def getType: Int = unicodeProperties(this.toInt) & 31
  def isWhitespace: Boolean = this == ' ' || ((this < ' ' || this > '~') && this.isUnicodeWhitespace)
  @primitive("CharIsWhitespace") private[scala] def isUnicodeWhitespace: Boolean
  /** A space of any width, but no tab or line feed. */
  def isSpaceChar: Boolean =
    (this.isWhitespace && !this.isControl) || this.toInt == 0xa0 || this.toInt == 0x2007 || this.toInt == 0x202f
  def isControl: Boolean = this < ' ' || (this.toInt >= 0x7f && this.toInt <= 0x9f)
  def toUpper: Char =
    if this.isAsciiLower then (this - 32).toChar
    else if this.toInt < 128 then this else shiftedCase(this, upperCaseRuns)
  def toLower: Char =
    if this.isAsciiUpper then (this + 32).toChar
    else if this.toInt < 128 then this else shiftedCase(this, lowerCaseRuns)
  def toTitleCase: Char = titleCaseOf(this)
  /** Its value as a digit in radix 36, or -1. The digits of every script have one. */
  def asDigit: Int =
    if this.isDigit then this - '0'
    else if this.isAsciiLower then this - 'a' + 10
    else if this.isAsciiUpper then this - 'A' + 10
    else if this.toInt < 128 then -1
    else unicodeDigit(this.toInt)
  def getNumericValue: Int = this.asDigit
  def max(that: Char): Char = if this >= that then this else that
  def min(that: Char): Char = if this <= that then this else that
  def compare(that: Char): Int = this - that
  def compareTo(that: Char): Int = this - that
  def until(end: Char): NumericRange[Char] =
    new NumericRange[Char](this.toLong, end.toLong, 1L, false, (n: Long) => n.toInt.toChar)
  def to(end: Char): NumericRange[Char] =
    new NumericRange[Char](this.toLong, end.toLong, 1L, true, (n: Long) => n.toInt.toChar)
  def until(end: Char, step: Int): NumericRange[Char] = this.until(end).by(step.toLong)
  def to(end: Char, step: Int): NumericRange[Char] = this.to(end).by(step.toLong)

  private[scala] def isAsciiUpper: Boolean = this >= 'A' && this <= 'Z'
  private[scala] def isAsciiLower: Boolean = this >= 'a' && this <= 'z'

object Char:
  def MinValue: Char = 0.toChar
  def MaxValue: Char = 0x10ffff.toChar

private[scala] def isRadix(radix: Int): Boolean = radix >= 2 && radix <= 36

private[scala] def digitChar(digit: Int): Char = (if digit < 10 then '0' + digit else 'a' + digit - 10).toChar

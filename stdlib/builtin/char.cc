// Characters. Their operators and conversions are built into the compiler.

/** A Unicode scalar value. Arithmetic on it gives an `Int`. */
@builtin final class Char:
  /** Only `0` to `9` are digits. */
  def isDigit: Boolean = this >= '0' && this <= '9'
  @primitive("CharIsLetter") def isLetter: Boolean
  def isLetterOrDigit: Boolean = this.isDigit || this.isLetter
  @primitive("CharIsUpper") def isUpper: Boolean
  @primitive("CharIsLower") def isLower: Boolean
  @primitive("CharIsWhitespace") def isWhitespace: Boolean
  /** A space of any width, but no tab or line feed. */
  def isSpaceChar: Boolean =
    (this.isWhitespace && !this.isControl) || this.toInt == 0xa0 || this.toInt == 0x2007 || this.toInt == 0x202f
  def isControl: Boolean = this < ' ' || (this.toInt >= 0x7f && this.toInt <= 0x9f)
  @primitive("CharToUpper") def toUpper: Char
  @primitive("CharToLower") def toLower: Char
  /** Its value as a digit in radix 36, or -1. */
  def asDigit: Int =
    if this.isDigit then this - '0'
    else if this >= 'a' && this <= 'z' then this - 'a' + 10
    else if this >= 'A' && this <= 'Z' then this - 'A' + 10
    else -1
  def max(that: Char): Char = if this >= that then this else that
  def min(that: Char): Char = if this <= that then this else that
  def compare(that: Char): Int = this - that
  def compareTo(that: Char): Int = this - that
  def until(end: Char): NumericRange[Char] =
    new NumericRange[Char](this.toLong, end.toLong, 1L, false, (n: Long) => n.toInt.toChar)
  def to(end: Char): NumericRange[Char] =
    new NumericRange[Char](this.toLong, end.toLong, 1L, true, (n: Long) => n.toInt.toChar)

object Char:
  def MinValue: Char = 0.toChar
  def MaxValue: Char = 0x10ffff.toChar

/** The methods of `Char`, under the names that Scala programs take from the JVM. */
object Character:
  def isDigit(c: Char): Boolean = c.isDigit
  def isLetter(c: Char): Boolean = c.isLetter
  def isLetterOrDigit(c: Char): Boolean = c.isLetterOrDigit
  def isUpperCase(c: Char): Boolean = c.isUpper
  def isLowerCase(c: Char): Boolean = c.isLower
  def isWhitespace(c: Char): Boolean = c.isWhitespace
  def toUpperCase(c: Char): Char = c.toUpper
  def toLowerCase(c: Char): Char = c.toLower
  def getNumericValue(c: Char): Int = c.asDigit
  /** The value of `c` in that radix, or -1. */
  def digit(c: Char, radix: Int): Int = if c.asDigit < radix then c.asDigit else -1
  /** The character for a digit, or the character 0 if the radix has no such digit. */
  def forDigit(digit: Int, radix: Int): Char =
    if digit < 0 || digit >= radix then Char.MinValue else (if digit < 10 then '0' + digit else 'a' + digit - 10).toChar

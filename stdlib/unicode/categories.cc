// The general category of a character. Categories have the numbers that `Character.getType` gives.

/** The category in the low five bits, then a bit each for upper case, lower case and alphabetic. */
private[scala] def unicodeProperties(code: Int): Int = new Runs(categoryRuns, 5).valueFor(code)

private[scala] def upperCaseBit: Int = 32
private[scala] def lowerCaseBit: Int = 64
private[scala] def alphabeticBit: Int = 128

/** Sets of categories, with a bit for each. */
private[scala] def letterCategories: Int = 0x3e
private[scala] def markCategories: Int = 0x1c0
private[scala] def digitCategory: Int = 1 << 9

private[scala] def isInCategories(char: Char, categories: Int): Boolean =
  (categories & (1 << (unicodeProperties(char.toInt) & 31))) != 0

/** The value in radix 36 of a digit of any script or of a full-width Latin letter, or -1. */
private[scala] def unicodeDigit(code: Int): Int =
  val zero = new Runs(digitRuns, 5).valueFor(code)
  if zero == 0 then -1 else (code - zero) & 255

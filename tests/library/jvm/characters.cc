// Each character has the classes and cases that it has on Java 17. scripts/jvm/Cases.java writes the digests.
// heavy: it looks at two whole planes

def codeSum(text: String): Int = text.foldLeft(0)(31 * _ + _)

def digest(first: Int): Int =
  var result = 0
  for code <- first until first + (1 << 14) if code < 0xd800 || code > 0xdfff do
    val c = code.toChar
    val facts = List[Any](c.getType, c.isLetter, c.isLetterOrDigit, c.isUpper, c.isLower, Character.isAlphabetic(code),
      c.isWhitespace, c.isSpaceChar, c.isControl, Character.isJavaIdentifierStart(c), Character.isJavaIdentifierPart(c),
      c.asDigit, c.toUpper, c.toLower, c.toTitleCase, codeSum(c.toString.toUpperCase), codeSum(c.toString.toLowerCase))
    for fact <- facts do result = 31 * result + fact.hashCode
  result

def main(using console: Console): Unit =
  val cases = console.lines().map(_.split('¦').map(_.toInt)).toList
  for fields <- cases if digest(fields(0)) != fields(1) do println(s"the block from ${fields(0).toHexString} differs")
  println(s"${cases.length} cases")

// out: 8 cases
// in: 0¦1859730747¦
// in: 16384¦-1614273536¦
// in: 32768¦770940516¦
// in: 49152¦143572578¦
// in: 65536¦1135942518¦
// in: 81920¦1921868275¦
// in: 98304¦650709844¦
// in: 114688¦-1803746457¦

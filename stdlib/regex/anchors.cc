// The steps that look at the text around a position: anchors, word boundaries and back-references.
package regex

private[scala] def passes(test: Test, text: String, position: Int, lastEnd: Int): Boolean =
  def splitsLineEnd: Boolean = !test.onlyLineFeed && text.startsWith("\r\n", position - 1)
  def isBeforeLineEnd: Boolean = endsLine(text.charAt(position), test.onlyLineFeed) && !splitsLineEnd
  def isBoundary: Boolean = isInWord(text, position - 1, test.isUnicode) != isInWord(text, position, test.isUnicode)
  test.kind match
    case '^' if test.isMultiline =>
      position < text.length &&
        (position == 0 || (endsLine(text.charAt(position - 1), test.onlyLineFeed) && !splitsLineEnd))
    case '$' if test.isMultiline => position == text.length || isBeforeLineEnd
    case '$' | 'Z' =>
      val left = text.length - position
      left == 0 || (left == 1 && isBeforeLineEnd) || (left == 2 && !test.onlyLineFeed && text.endsWith("\r\n"))
    case 'z' => position == text.length
    case 'G' => position == lastEnd
    case 'b' => isBoundary
    case 'B' => !isBoundary
    case _ => position == 0

/** As on Java 17, the letters and digits of every script count, with their accents. */
private[scala] def isInWord(text: String, index: Int, isUnicode: Boolean): Boolean =
  def isAccent(char: Char): Boolean = char.toInt >= 0x300 && char.getType == 6
  if index < 0 || index >= text.length then false
  else if isUnicode then wordChars.contains(text.charAt(index))
  else
    var base = index
    while base > 0 && isAccent(text.charAt(base)) do base -= 1
    text.charAt(index) == '_' || text.charAt(base).isLetterOrDigit

/** Where a copy of the text from `start` until `end` ends, if one stands at `position`, and otherwise -1. */
private[scala] def endOfRepetition(step: Repetition, text: String, start: Int, end: Int, position: Int): Int =
  def folded(char: Char): Char =
    if !step.ignoresCase then char else if step.isUnicode || char.toInt < 128 then char.toUpper.toLower else char
  if start < 0 || end - start > text.length - position then -1
  else
    var offset = 0
    while start + offset < end && folded(text.charAt(start + offset)) == folded(text.charAt(position + offset)) do
      offset += 1
    if start + offset == end then position + offset else -1

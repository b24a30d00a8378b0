// Cutting text into pieces and lines, and replacing pieces.

/** `limit` is that of `String.split`. */
private[scala] def splitText(text: String, separator: String, limit: Int): Array[String] =
  var pieces = new Array[String](8)
  var count = 0
  def add(piece: String): Unit =
    if count == pieces.length then pieces = pieces.grown
    pieces(count) = piece
    count += 1
  // An empty separator matches after every character.
  def nextCut(from: Int): Int =
    if separator.nonEmpty then text.search(separator, from) else if from < text.length then from + 1 else -1
  var start = 0
  var cut = nextCut(0)
  while cut >= 0 && count + 1 != limit do
    add(text.substring(start, cut))
    start = cut + separator.length
    cut = nextCut(start)
  add(text.substring(start))
  while limit == 0 && text.nonEmpty && count > 0 && pieces(count - 1).isEmpty do count -= 1
  pieces.resized(count)

/** An empty target matches before each character and at the end. */
private[scala] def replaceText(text: String, target: String, replacement: String): String =
  val result = new StringBuilder(text.length)
  var done = 0
  var at = text.search(target, 0)
  while at >= 0 do
    result.appendString(text.substring(done, at)).appendString(replacement)
    done = at + target.length
    at = if done == text.length then -1 else text.search(target, if target.isEmpty then done + 1 else done)
  result.appendString(text.substring(done)).toString

/** Each line with its terminator. */
private[scala] final class LineIterator(text: String) extends Iterator[String]:
  private var start: Int = 0
  def hasNext: Boolean = start < text.length
  def next(): String =
    if !hasNext then exhausted()
    var stop = start
    while stop < text.length && text.charAt(stop) != '\n' && text.charAt(stop) != '\r' do stop += 1
    stop = if text.startsWith("\r\n", stop) then stop + 2 else (stop + 1).min(text.length)
    val line = text.substring(start, stop)
    start = stop
    line

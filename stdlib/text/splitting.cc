// Cutting text into pieces and lines.

/** `limit` is that of `String.split`. */
private[scala] def splitText(text: String, separator: String, limit: Int): Array[String] =
  val pieces = mutable.ArrayBuffer.empty[String]
  // An empty separator matches after every character.
  def nextCut(from: Int): Int =
    if separator.nonEmpty then text.search(separator, from) else if from < text.length then from + 1 else -1
  var start = 0
  var cut = nextCut(0)
  while cut >= 0 && pieces.length + 1 != limit do
    pieces.addOne(text.substring(start, cut))
    start = cut + separator.length
    cut = nextCut(start)
  pieces.addOne(text.substring(start))
  var count = pieces.length
  while limit == 0 && text.nonEmpty && count > 0 && pieces(count - 1).isEmpty do count -= 1
  Array.tabulate[String](count)(i => pieces(i))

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

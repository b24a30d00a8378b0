// Interpolated strings, other than the `s`, `f` and `raw` expressions that the compiler writes out itself.

/** The text around the values of an interpolated string: `json"a${x}b"` is `StringContext("a", "b").json(x)`. An
  * extension method on this class defines an interpolator. The parts keep their escapes. */
final case class StringContext(parts: String*):
  /** Joins the parts and the values, and reads the escapes in the parts. */
  def s(values: Any*): String = join(values, StringContext.processEscapes)
  def raw(values: Any*): String = join(values, part => part)

  private def join(values: Seq[Any], read: String => String): String =
    require(values.length == parts.length - 1, "wrong number of arguments for an interpolated string")
    val text = StringBuilder(read(parts.head))
    values.iterator.zip(parts.iterator.drop(1)).foreach(pair => text.append(pair._1.toString + read(pair._2)))
    text.toString

object StringContext:
  /** Reads the escapes of a string literal. Panics at an unknown one. */
  def processEscapes(part: String): String =
    val text = StringBuilder()
    var index = 0
    while index < part.length do
      val letter = if part(index) == '\\' && index + 1 < part.length then part(index + 1) else ' '
      val simple = "btnfr\"'\\".indexOf(letter)
      if part(index) != '\\' then
        text.append(part(index))
        index += 1
      else if simple >= 0 then
        text.append("\b\t\n\f\r\"'\\".charAt(simple))
        index += 2
      else if letter == 'u' && index + 6 <= part.length then
        text.append(Integer.parseInt(part.substring(index + 2, index + 6), 16).toChar)
        index += 6
      else illegalArgument("invalid escape at index " + index + " in \"" + part + "\"")
    text.toString

/** Matches an `s"…"` pattern, which has a wildcard between each two of its `fixed` texts. Gives what the wildcards
  * take, each as little as it can, or `Nil` if there is no match. A pattern with no wildcard is a literal instead. */
private[scala] def textBetween(text: String, fixed: String*): List[String] =
  val end = text.length - fixed.last.length
  def parts(from: Int, later: List[String]): List[String] = later match
    case next :: (more @ _ :: _) =>
      val found = text.indexOf(next, from)
      val rest = if found < 0 || found + next.length > end then Nil else parts(found + next.length, more)
      if rest.isEmpty then Nil else text.substring(from, found) :: rest
    case _ => text.substring(from, end) :: Nil
  if fixed.head.length <= end && text.startsWith(fixed.head) && text.endsWith(fixed.last) then
    parts(fixed.head.length, fixed.toList.tail)
  else Nil

// Splitting and replacing by a regular expression.
package regex

/** `limit` is that of `String.split`. */
private[scala] def splitByPattern(program: Program, text: String, limit: Int): Array[String] =
  val search = new Search(program, text)
  var pieces = new Array[String](8)
  var count = 0
  var done = 0
  def addUpTo(end: Int): Unit =
    if count == pieces.length then pieces = pieces.resized(grownCapacity(count))
    pieces(count) = text.substring(done, end)
    count += 1
  while count + 1 != limit && search.findNext() do
    // An empty match at the very start makes no empty piece.
    if search.end > 0 then addUpTo(search.start)
    done = search.end
  addUpTo(text.length)
  while limit == 0 && done > 0 && count > 0 && pieces(count - 1).isEmpty do count -= 1
  pieces.resized(count)

/** Replaces the first `limit` matches. A match for which `template` gives none stays as it is. */
private[scala] def replaceMatches(search: Search, limit: Int, template: () => Option[String]): String =
  val result = new StringBuilder(search.text.length)
  var done = 0
  var count = 0
  while count < limit && search.findNext() do
    count += 1
    template().foreach[Unit]: replacement =>
      result.appendString(search.text.substring(done, search.start)).appendString(expanded(replacement, search))
      done = search.end
  result.appendString(search.text.substring(done)).toString

/** Fills `$1` and `${name}` in from the match just found. A backslash makes the next character literal. */
private[scala] def expanded(template: String, search: Search): String =
  def refuse(problem: String): Nothing = illegalArgument(problem + " in the replacement \"" + template + "\"")
  if !template.contains('$') && !template.contains('\\') then template
  else
    val bounds = search.bounds
    val result = new StringBuilder(template.length + 16)
    var at = 0
    def isAtDigit: Boolean = at < template.length && template.charAt(at).isDigit
    def groupReference(): Int =
      if isAtDigit then
        var group = template.charAt(at).asDigit
        at += 1
        while isAtDigit && group * 10 + template.charAt(at).asDigit <= search.program.groupCount do
          group = group * 10 + template.charAt(at).asDigit
          at += 1
        group
      else
        val close = template.indexOf('}', at)
        if close < 0 || template.charAt(at) != '{' then refuse("`$` with no group")
        val group = groupNumber(search.program.groupNames, template.substring(at + 1, close))
        at = close + 1
        if group < 0 then refuse("an unknown group name") else group
    while at < template.length do
      val char = template.charAt(at)
      at += 1
      if char == '$' then result.appendString(groupText(search.text, bounds, groupReference()))
      else if char != '\\' then result.addOne(char)
      else if at == template.length then refuse("`\\` at the end")
      else
        result.addOne(template.charAt(at))
        at += 1
    result.toString

private[scala] def groupBound(bounds: Array[Int], group: Int, side: Int): Int =
  if group < 0 || group >= bounds.length / 2 then indexOutOfBounds("No group " + group) else bounds(2 * group + side)

/** Empty for a group that took no part in the match. */
private[scala] def groupText(text: String, bounds: Array[Int], group: Int): String =
  if groupBound(bounds, group, 0) < 0 then "" else text.substring(bounds(2 * group), bounds(2 * group + 1))

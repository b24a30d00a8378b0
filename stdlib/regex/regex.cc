// `scala.util.matching`.
import regex.{Program, Search, groupBound, groupNumber, groupText, programFor, replaceMatches, splitByPattern}

/** A regular expression in the syntax of `java.util.regex`. A malformed one panics, or as a literal is refused. As a
  * pattern, it must match the whole text, and gives its groups. A group that took no part in a match is empty. */
@takesPattern sealed class Regex(val regex: String, groupNames: String*):
  private[scala] val program: Program = programFor(regex, 0L)

  def unapplySeq(text: String): Option[List[String]] =
    val search = new Search(program, text)
    if accepts(search) then Some(matchOf(search).subgroups) else None
  def unapplySeq(found: Regex.Match): Option[List[String]] = unapplySeq(found.matched)
  /** Gives the first character of each group. */
  def unapplySeq(char: Char): Option[List[Char]] =
    unapplySeq(char.toString).map[List[Char]](groups => groups.flatMap[Char](group => group.headOption))

  def matches(text: String): Boolean = accepts(new Search(program, text))
  def findFirstIn(text: String): Option[String] = findFirstMatchIn(text).map[String](found => found.matched)
  def findFirstMatchIn(text: String): Option[Regex.Match] = nextMatch(new Search(program, text))
  def findPrefixOf(text: String): Option[String] = findPrefixMatchOf(text).map[String](found => found.matched)
  def findPrefixMatchOf(text: String): Option[Regex.Match] =
    val search = new Search(program, text)
    if search.matchesPrefix() then Some(matchOf(search)) else None
  /** The matches that do not overlap, from left to right. */
  def findAllIn(text: String): Regex.MatchIterator = new Regex.MatchIterator(this, new Search(program, text))
  def findAllMatchIn(text: String): Iterator[Regex.Match] =
    val search = new Search(program, text)
    iteratorOfOptions[Regex.Match](() => nextMatch(search))

  /** In a replacement, `$1` and `${name}` stand for groups, and a backslash makes the next character literal. */
  def replaceAllIn(text: String, replacement: String): String =
    replaceMatches(new Search(program, text), Int.MaxValue, () => Some(replacement))
  def replaceAllIn(text: String, replacer: Regex.Match => String): String =
    replaceSomeIn(text, found => Some(replacer(found)))
  def replaceSomeIn(text: String, replacer: Regex.Match => Option[String]): String =
    val search = new Search(program, text)
    replaceMatches(search, Int.MaxValue, () => replacer(matchOf(search)))
  def replaceFirstIn(text: String, replacement: String): String =
    replaceMatches(new Search(program, text), 1, () => Some(replacement))
  /** The pieces between matches, without the empty ones at the end. */
  def split(text: String): Array[String] = splitByPattern(program, text, 0)

  /** The same expression, for which a match anywhere in the text is enough as a pattern and in `matches`. */
  def unanchored: UnanchoredRegex = new UnanchoredRegex(this, groupNames)
  def anchored: Regex = this
  def pattern: scala.regex.Pattern = new scala.regex.Pattern(program)
  override def toString: String = regex

  private[scala] def accepts(search: Search): Boolean = search.matchesWhole()
  private[scala] def nextMatch(search: Search): Option[Regex.Match] =
    if search.findNext() then Some(matchOf(search)) else None
  private def matchOf(search: Search): Regex.Match = new Regex.Match(search.text, search.bounds, program, groupNames)

/** What `Regex.unanchored` gives. */
final class UnanchoredRegex private[scala] (whole: Regex, names: Seq[String]) extends Regex(whole.regex, names*):
  override def unanchored: UnanchoredRegex = this
  override def anchored: Regex = whole
  private[scala] override def accepts(search: Search): Boolean = search.findNext()

object Regex:
  /** An expression that matches just this text. */
  def quote(text: String): String = "\\Q" + text.replace("\\E", "\\E\\\\E\\Q") + "\\E"
  /** A replacement that stands for just this text. */
  def quoteReplacement(text: String): String = text.replace("\\", "\\\\").replace("$", "\\$")

  /** Group 0 is the whole match. A group that took no part starts and ends at -1. */
  final class Match private[scala] (val source: String, bounds: Array[Int], program: Program, val groupNames: Seq[String]):
    def matched: String = group(0)
    def groupCount: Int = program.groupCount
    def group(number: Int): String = groupText(source, bounds, number)
    def group(name: String): String = group(numberOf(name))
    def subgroups: List[String] = List.tabulate[String](groupCount)(index => group(index + 1))
    def start: Int = bounds(0)
    def start(group: Int): Int = groupBound(bounds, group, 0)
    def end: Int = bounds(1)
    def end(group: Int): Int = groupBound(bounds, group, 1)
    def before: String = before(0)
    def before(group: Int): String = source.substring(0, start(group).max(0))
    def after: String = after(0)
    def after(group: Int): String = if end(group) < 0 then "" else source.substring(end(group))
    override def toString: String = matched

    private[scala] def numberOf(name: String): Int =
      val listed = groupNames.indexOf[String](name, 0)
      val number = if listed >= 0 then listed + 1 else groupNumber(program.groupNames, name)
      if number < 0 then illegalArgument("No group with name <" + name + ">") else number

  /** The pattern `Match(text)`. */
  object Match:
    def unapply(found: Match): Some[String] = Some(found.matched)

  /** The pattern `Groups(first, second)`. */
  object Groups:
    def unapplySeq(found: Match): Option[List[String]] = if found.groupCount > 0 then Some(found.subgroups) else None

  /** What `findAllIn` gives. Its other methods describe the latest match that it has found. */
  final class MatchIterator private[scala] (val regex: Regex, search: Search) extends Iterator[String]:
    private var latest: Option[Match] = None
    private var isAhead: Boolean = false

    def hasNext: Boolean =
      if !isAhead then latest = regex.nextMatch(search)
      isAhead = true
      latest.isDefined
    def next(): String = nextMatch().matched
    def matchData: Iterator[Match] = iteratorOfOptions[Match](() => if hasNext then Some(nextMatch()) else None)

    def source: String = search.text
    def matched: String = current.matched
    def groupCount: Int = regex.program.groupCount
    def group(number: Int): String = current.group(number)
    def group(name: String): String = current.group(name)
    def subgroups: List[String] = current.subgroups
    def start: Int = current.start
    def start(group: Int): Int = current.start(group)
    def end: Int = current.end
    def end(group: Int): Int = current.end(group)
    def before: String = current.before
    def after: String = current.after

    private def current: Match = if latest.isDefined || hasNext then latest.get else illegalState("No match available")
    private def nextMatch(): Match =
      if !hasNext then exhausted()
      isAhead = false
      latest.get

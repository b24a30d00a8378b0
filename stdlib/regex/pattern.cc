// `java.util.regex`.
package regex

/** A regular expression with the JVM's methods. */
final class Pattern private[scala] (program: Program):
  def pattern: String = program.pattern
  def matcher(text: String): Matcher = new Matcher(new Search(program, text))
  /** `limit` is that of `String.split`. */
  def split(text: String, limit: Int = 0): Array[String] = splitByPattern(program, text, limit)
  override def toString: String = pattern

object Pattern:
  def UNIX_LINES: Int = 1
  def CASE_INSENSITIVE: Int = 2
  def COMMENTS: Int = 4
  def MULTILINE: Int = 8
  def LITERAL: Int = 16
  def DOTALL: Int = 32
  def UNICODE_CASE: Int = 64
  def UNICODE_CHARACTER_CLASS: Int = 256

  @takesPattern def compile(pattern: String): Pattern = compile(pattern, 0)
  def compile(pattern: String, flags: Int): Pattern =
    if (flags & ~0x17f) != 0 then illegalArgument("unsupported flags " + flags + " for a regular expression")
    var letters = new Flags(0L)
    for bit <- 0 to 8 do if (flags & ~LITERAL & (1 << bit)) != 0 then letters = letters + "dixm su U".charAt(bit)
    new Pattern(programFor(if (flags & LITERAL) != 0 then quote(pattern) else pattern, letters.bits))
  @takesPattern def matches(pattern: String, text: String): Boolean = text.matches(pattern)
  def quote(text: String): String = Regex.quote(text)

/** A search of one text. The methods on groups describe its latest match, and panic if there is none. */
final class Matcher private[scala] (initial: Search):
  private var search: Search = initial
  private var hasMatch: Boolean = false
  /** How much of the text `appendReplacement` has dealt with. */
  private var appended: Int = 0

  def pattern: Pattern = new Pattern(search.program)
  def matches: Boolean = noting(search.matchesWhole())
  def lookingAt: Boolean = noting(search.matchesPrefix())
  def find: Boolean = noting(search.findNext())
  def find(from: Int): Boolean =
    if from < 0 || from > search.text.length then outOfBounds(from, search.text.length)
    reset.search.moveTo(from)
    find
  def reset: Matcher = reset(search.text)
  def reset(text: String): Matcher =
    search = new Search(search.program, text)
    hasMatch = false
    appended = 0
    this

  def groupCount: Int = search.program.groupCount
  def group: String = latest.matched
  def group(number: Int): String = latest.group(number)
  def group(name: String): String = latest.group(name)
  def start: Int = latest.start
  def start(group: Int): Int = latest.start(group)
  def start(name: String): Int = start(latest.numberOf(name))
  def end: Int = latest.end
  def end(group: Int): Int = latest.end(group)
  def end(name: String): Int = end(latest.numberOf(name))

  def replaceAll(replacement: String): String = replaceMatches(reset.search, Int.MaxValue, () => Some(replacement))
  def replaceFirst(replacement: String): String = replaceMatches(reset.search, 1, () => Some(replacement))
  def appendReplacement(target: StringBuilder, replacement: String): Matcher =
    target.appendString(search.text.substring(appended, start) + expanded(replacement, search))
    appended = end
    this
  def appendTail(target: StringBuilder): StringBuilder = target.appendString(search.text.substring(appended))

  private def noting(found: Boolean): Boolean =
    hasMatch = found
    found
  private def latest: Regex.Match =
    if hasMatch then new Regex.Match(search.text, search.bounds, search.program, Nil)
    else illegalState("No match found")

object Matcher:
  def quoteReplacement(text: String): String = Regex.quoteReplacement(text)

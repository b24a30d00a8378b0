// A string seen as a sequence.

/** The further methods of every `String`. For those that give another sequence, such as `zip`, it is an
  * `IndexedSeq[Char]`. */
final class StringOps private[scala] (text: String) extends IndexedSeqOps[Char, String]:
  protected[this] def fromSpecific(items: IterableOnce[Char]^): String = new StringBuilder(16).addAll(items).toString
  def length: Int = text.length
  def apply(index: Int): Char = text.charAt(index)
  override def toSeq: Seq[Char] = new WrappedString(text)
  override def toIndexedSeq: IndexedSeq[Char] = new WrappedString(text)
  override def slice(from: Int, until: Int): String =
    val start = clamp(from, 0, text.length)
    text.substring(start, clamp(until, start, text.length))
  // Programs rely on these two giving the empty string for the empty string.
  override def tail: String = drop(1)
  override def init: String = dropRight(1)
  override def reverse: String =
    stringFromChars(Array.tabulate[Char](text.length)(i => text.charAt(text.length - 1 - i)), 0, text.length)

  def map(f: Char => Char): String = text.mapChars(f)
  def map[B](f: Char => B): IndexedSeq[B] = ArraySeq.tabulate[B](text.length)(i => f(text.charAt(i)))
  def flatMap(f: Char => String): String = iterator.map[String](f).mkString
  def flatMap[B](f: Char => IterableOnce[B]^): IndexedSeq[B] = Vector.from[B](iterator.flatMap[B](f))
  def collect(pf: PartialFunction[Char, Char]^): String = fromSpecific(iterator.collect[Char](pf))
  def collect[B](pf: PartialFunction[Char, B]^): IndexedSeq[B] = Vector.from[B](iterator.collect[B](pf))
  def appended(last: Char): String = text + last.toString
  def prepended(first: Char): String = first.toString + text
  def appendedAll(suffix: String): String = text + suffix
  def :++(suffix: String): String = text + suffix
  def prependedAll(prefix: String): String = prefix + text
  def ++:(prefix: String): String = prefix + text
  def appendedAll[B >: Char](suffix: IterableOnce[B]^): IndexedSeq[B] = toIndexedSeq.concat[B](suffix)
  def prependedAll[B >: Char](prefix: IterableOnce[B]^): IndexedSeq[B] = toIndexedSeq.prependedAll[B](prefix)
  def partitionMap(f: Char => Either[Char, Char]): (String, String) =
    separated[Char, Char, String, String](f, lefts => fromSpecific(lefts), rights => fromSpecific(rights))
  def updated(index: Int, char: Char): String =
    if isDefinedAt(index) then patch(index, char.toString, 1) else outOfBounds(index, text.length)
  def padTo(length: Int, char: Char): String = text + char.toString * (length.max(0) - text.length)
  def padTo[B >: Char](length: Int, elem: B): IndexedSeq[B] = IndexedSeq.from[B](iterator.padTo[B](length, elem))
  def patch(from: Int, other: String, replaced: Int): String =
    take(from) + other + new StringOps(drop(from)).drop(replaced)

  def replaceAllLiterally(target: String, replacement: String): String = text.replace(target, replacement)
  def formatted(args: Any*): String = formatAll(text, args.toList)
  def lines: Iterator[String] = text.linesIterator
  def intern: String = text
  def contentEquals(that: String): Boolean = text == that
  def subSequence(from: Int, until: Int): String = text.substring(from, until)
  def getChars(from: Int, until: Int, target: Array[Char], at: Int): Unit =
    text.substring(from, until).copyTo(target, at)
  def regionMatches(offset: Int, that: String, thatOffset: Int, length: Int): Boolean =
    regionMatches(false, offset, that, thatOffset, length)
  def regionMatches(ignoreCase: Boolean, offset: Int, that: String, thatOffset: Int, length: Int): Boolean =
    def fits(start: Int, whole: String): Boolean = start >= 0 && start.toLong + length <= whole.length
    fits(offset, text) && fits(thatOffset, that) && {
      val own = slice(offset, offset + length)
      val other = new StringOps(that).slice(thatOffset, thatOffset + length)
      if ignoreCase then own.equalsIgnoreCase(other) else own == other
    }
  /** Each line with that many spaces more, or up to that many fewer, and ended by `\n`. */
  def indent(spaces: Int): String =
    def moved(line: String): String =
      if spaces >= 0 then " " * spaces + line else line.substring(-(line.stripLeading.length - line.length).max(spaces))
    text.linesIterator.map[String](line => moved(line) + "\n").mkString

  /** It as a regular expression. */
  @takesPattern def r: Regex = new Regex(text)
  /** Whether the regular expression matches all of it. */
  @takesPattern def matches(pattern: String): Boolean = new regex.Search(regex.programFor(pattern, 0L), text).matchesWhole()
  def matches(pattern: Regex): Boolean = new regex.Search(pattern.program, text).matchesWhole()
  def split(separator: Regex, limit: Int = 0): Array[String] = regex.splitByPattern(separator.program, text, limit)
  def replaceAll(target: Regex, replacement: String): String = target.replaceAllIn(text, replacement)
  def replaceFirst(target: Regex, replacement: String): String = target.replaceFirstIn(text, replacement)

/** The further methods of a string, by the name that `Predef` gives them. */
def augmentString(text: String): StringOps = new StringOps(text)

private[scala] final class WrappedString(text: String) extends IndexedSeq[Char]:
  override protected[this] def fromSpecific(items: IterableOnce[Char]^): IndexedSeq[Char] =
    new WrappedString(new StringBuilder(16).addAll(items).toString)
  def length: Int = text.length
  def apply(index: Int): Char = text.charAt(index)
  override def toString: String = text

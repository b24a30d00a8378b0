// The tree of a regular expression.
package regex

/** The flags in force, under the letters that `(?i)` and its kin give them. */
private[scala] final class Flags(val bits: Long):
  def has(letter: Char): Boolean = (bits & (1L << letter.toInt)) != 0L
  def +(letter: Char): Flags = new Flags(bits | maskOf(letter))
  def -(letter: Char): Flags = new Flags(bits & ~maskOf(letter))

  /** `U` brings `u` with it. */
  private def maskOf(letter: Char): Long = (1L << letter.toInt) | (if letter == 'U' then 1L << 'u'.toInt else 0L)

/** Stands for no limit, as a length and as a count. */
private[scala] def unbounded: Int = Int.MaxValue

private[scala] def saturated(n: Long): Int = n.min(unbounded.toLong).toInt

/** The lengths bound those of the texts that it matches. */
private[scala] sealed abstract class Node(val shortest: Int, val longest: Int):
  /** Holds the first character of each text that it matches. */
  def firstChars: CharSet = noChars

private[scala] final class OneOf(val chars: CharSet) extends Node(1, 1):
  override def firstChars: CharSet = chars

private[scala] final class Sequence(val parts: List[Node]) extends Node(
    parts.foldLeft[Int](0)((sum, part) => saturated(sum.toLong + part.shortest)),
    parts.foldLeft[Int](0)((sum, part) => saturated(sum.toLong + part.longest))):
  override def firstChars: CharSet =
    def from(rest: List[Node], found: CharSet): CharSet = rest match
      case part :: later => from(if part.shortest > 0 then Nil else later, found | part.firstChars)
      case _ => found
    from(parts, noChars)

private[scala] final class Choice(val options: List[Node]) extends Node(
    options.foldLeft[Int](unbounded)((least, option) => least.min(option.shortest)),
    options.foldLeft[Int](0)((most, option) => most.max(option.longest))):
  override def firstChars: CharSet = options.foldLeft[CharSet](noChars)((found, option) => found | option.firstChars)

private[scala] final class Capture(val group: Int, val body: Node) extends Node(body.shortest, body.longest):
  override def firstChars: CharSet = body.firstChars

/** `(?>body)`, which gives back nothing. A possessive quantifier is one around a greedy one. */
private[scala] final class Atomic(val body: Node) extends Node(body.shortest, body.longest):
  override def firstChars: CharSet = body.firstChars

private[scala] final class Repeat(val body: Node, val min: Int, val max: Int, val isGreedy: Boolean)
    extends Node(saturated(body.shortest.toLong * min), saturated(body.longest.toLong * max)):
  override def firstChars: CharSet = body.firstChars

private[scala] final class Look(val body: Node, val isBehind: Boolean, val isNegated: Boolean) extends Node(0, 0)

/** `kind` is `^`, `$`, or the letter of an escape such as `\b`. */
private[scala] final class Anchor(val kind: Char, val flags: Flags) extends Node(0, 0)

private[scala] final class BackReference(val group: Int, val flags: Flags) extends Node(0, unbounded):
  override def firstChars: CharSet = allChars

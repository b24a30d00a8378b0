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
  def updated(index: Int, char: Char): String =
    if isDefinedAt(index) then patch(index, char.toString, 1) else outOfBounds(index, text.length)
  def padTo(length: Int, char: Char): String = text + char.toString * (length.max(0) - text.length)
  def patch(from: Int, other: String, replaced: Int): String =
    take(from) + other + new StringOps(drop(from)).drop(replaced)

private[scala] final class WrappedString(text: String) extends IndexedSeq[Char]:
  override protected[this] def fromSpecific(items: IterableOnce[Char]^): IndexedSeq[Char] =
    new WrappedString(new StringBuilder(16).addAll(items).toString)
  def length: Int = text.length
  def apply(index: Int): Char = text.charAt(index)
  override def toString: String = text

// The builders of `java.lang`.

/** The JVM's builder. It differs from Scala's in that `reverse` changes it, and that it can append an array or a part
  * of a
  * string. */
final class StringBuffer private[scala] (capacity: Int) extends StringBuilder(capacity):
  override def reverse: StringBuffer =
    reverseInPlace()
    this
  override def append(text: String): StringBuffer =
    appendString(text)
    this
  override def append(char: Char): StringBuffer =
    addOne(char)
    this
  override def append(value: Any): StringBuffer = append(value.toString)
  def append(chars: Array[Char]): StringBuffer = append(String(chars))
  def append(chars: Array[Char], offset: Int, count: Int): StringBuffer = append(String(chars, offset, count))
  def append(text: String, from: Int, until: Int): StringBuffer = append(text.substring(from, until))
  def appendCodePoint(code: Int): StringBuffer = append(code.toChar)

object StringBuffer:
  def apply(): StringBuffer = new StringBuffer(16)
  def apply(capacity: Int): StringBuffer = new StringBuffer(capacity)
  def apply(text: String): StringBuffer = new StringBuffer(text.length + 16).append(text)

package lang:
  type StringBuilder = StringBuffer
  val StringBuilder: StringBuffer.type = StringBuffer

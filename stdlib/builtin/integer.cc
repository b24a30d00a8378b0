// `java.lang.Integer`.

/** There are no boxed numbers to tell apart. */
type Integer = Int

/** The operations on the bits and digits of an `Int` that Scala programs take from the JVM. */
object Integer:
  def MAX_VALUE: Int = Int.MaxValue
  def MIN_VALUE: Int = Int.MinValue
  def SIZE: Int = 32
  def BYTES: Int = 4
  def compare(a: Int, b: Int): Int = a.compare(b)
  def signum(n: Int): Int = n.sign
  def max(a: Int, b: Int): Int = a.max(b)
  def min(a: Int, b: Int): Int = a.min(b)
  def sum(a: Int, b: Int): Int = a + b
  def hashCode(n: Int): Int = n
  def bitCount(n: Int): Int = n.bitCount
  def numberOfLeadingZeros(n: Int): Int = n.leadingZeros
  def numberOfTrailingZeros(n: Int): Int = n.trailingZeros
  def highestOneBit(n: Int): Int = n & (Int.MinValue >>> n.leadingZeros)
  def lowestOneBit(n: Int): Int = n & -n
  def rotateLeft(n: Int, distance: Int): Int = (n << distance) | (n >>> -distance)
  def rotateRight(n: Int, distance: Int): Int = (n >>> distance) | (n << -distance)
  def reverseBytes(n: Int): Int = swapped(rotateLeft(n, 16), 0x00ff00ff, 8)
  def reverse(n: Int): Int = swapped(swapped(swapped(reverseBytes(n), 0x0f0f0f0f, 4), 0x33333333, 2), 0x55555555, 1)
  def toUnsignedLong(n: Int): Long = n.toLong & 0xffffffffL
  def compareUnsigned(a: Int, b: Int): Int = toUnsignedLong(a).compare(toUnsignedLong(b))
  def divideUnsigned(a: Int, b: Int): Int = (toUnsignedLong(a) / toUnsignedLong(b)).toInt
  def remainderUnsigned(a: Int, b: Int): Int = (toUnsignedLong(a) % toUnsignedLong(b)).toInt
  def toBinaryString(n: Int): String = n.toBinaryString
  def toOctalString(n: Int): String = n.toOctalString
  def toHexString(n: Int): String = n.toHexString
  /** The digits in a radix from 2 to 36, after a minus sign if it is negative. */
  def toString(n: Int, radix: Int = 10): String = Long.toString(n.toLong, radix)
  def toUnsignedString(n: Int, radix: Int = 10): String = Long.toString(toUnsignedLong(n), radix)
  /** Panics unless `text` is an `Int` in that radix. */
  def parseInt(text: String, radix: Int = 10): Int =
    parseInteger[Int](text, radix, Int.MinValue.toLong, n => n.toInt, notA("an Int", text))
  def parseUnsignedInt(text: String, radix: Int = 10): Int =
    if text.startsWith("-") then notA("an unsigned Int", text)
    parseInteger[Int](text, radix, -(1L << 32), n => n.toInt, notA("an unsigned Int", text))
  def valueOf(n: Int): Int = n
  def valueOf(text: String, radix: Int = 10): Int = parseInt(text, radix)

  /** Exchanges the bits of `mask` with those `distance` above them. */
  private def swapped(n: Int, mask: Int, distance: Int): Int = ((n & mask) << distance) | ((n >>> distance) & mask)

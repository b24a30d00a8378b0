// The set of small natural numbers.
package mutable

/** A set in ascending order, with one bit for each number up to its greatest. Adding a negative number panics. */
final class BitSet(initialSize: Int = 0) extends Set[Int] with MutableSetOps[Int, BitSet]:
  private var words: Array[Int] = new Array[Int]((initialSize >> 5) + 1)
  private var members: Int = 0

  override protected[this] def fromSpecific(items: IterableOnce[Int]^): BitSet = BitSet.from(items)
  override protected def className: String = "BitSet"
  private[scala] override def itself: BitSet = this
  override def knownSize: Int = members
  override def isEmpty: Boolean = members == 0

  def contains(n: Int): Boolean = (n >>> 5) < words.length && (words(n >>> 5) & (1 << n)) != 0
  def add(n: Int): Boolean =
    if n < 0 then illegalArgument("a BitSet cannot hold the negative number " + n)
    if (n >> 5) >= words.length then words = words.resized(math.max((n >> 5) + 1, 2 * words.length))
    !contains(n) && flip(n, 1)
  def remove(n: Int): Boolean = contains(n) && flip(n, -1)
  def clear(): Unit =
    words = new Array[Int](1)
    members = 0
  def iterator: Iterator[Int] =
    var index = -1
    var bits = 0
    generate[Int]: () =>
      while bits == 0 && index + 1 < words.length do
        index += 1
        bits = words(index)
      Option.when[Int](bits != 0):
        val lowest = bits.trailingZeros
        bits = bits & (bits - 1)
        (index << 5) + lowest
  def map(f: Int => Int): BitSet = BitSet.from(iterator.map[Int](f))

  private def flip(n: Int, change: Int): Boolean =
    words(n >> 5) = words(n >> 5) ^ (1 << n)
    members += change
    true

object BitSet:
  def empty: BitSet = new BitSet(0)
  def apply(elems: Int*): BitSet = from(elems)
  def from(items: IterableOnce[Int]^): BitSet = empty.addAll(items)

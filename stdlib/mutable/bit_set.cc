// The mutable set of small natural numbers.
package mutable

/** A set in ascending order, with one bit for each number up to its greatest. Adding a negative number panics. */
final class BitSet(initialSize: Int = 0) extends Set[Int] with MutableSetOps[Int, BitSet]:
  private var words: Array[Long] = new Array[Long]((initialSize >> 6) + 1)
  private var members: Int = 0

  override protected[this] def fromSpecific(items: IterableOnce[Int]^): BitSet = BitSet.from(items)
  override protected def className: String = "BitSet"
  private[scala] override def itself: BitSet = this
  override def knownSize: Int = members
  override def isEmpty: Boolean = members == 0
  override def lastOption: Option[Int] = frozen.lastOption
  override def minOption[B >: Int](using ord: Ordering[B]^): Option[Int] = frozen.minOption[B](using ord)
  override def maxOption[B >: Int](using ord: Ordering[B]^): Option[Int] = frozen.maxOption[B](using ord)

  def contains(n: Int): Boolean = BitWords.has(words, n)
  def add(n: Int): Boolean =
    if (n >>> 6) >= words.length then words = BitWords.withRoomFor(words, n)
    !contains(n) && flip(n, 1)
  def remove(n: Int): Boolean = contains(n) && flip(n, -1)
  def clear(): Unit = become(scala.BitSet.empty)
  def iterator: Iterator[Int] = iteratorFrom(0)
  def iteratorFrom(start: Int): Iterator[Int] = new BitIterator(() => words, start)
  def map(f: Int => Int): BitSet = BitSet.from(iterator.map[Int](f))
  def toImmutable: scala.BitSet = scala.BitSet.fromBitMask(words)
  def toBitMask: Array[Long] = frozen.toBitMask

  override def addAll(items: IterableOnce[Int]^): BitSet =
    if items.asBits.isDefined then become(frozen ++ items) else super.addAll(items)
  def |=(that: AnySet[Int]): BitSet = addAll(that)
  def &=(that: AnySet[Int]): BitSet = become(frozen & that)
  def &~=(that: AnySet[Int]): BitSet = become(frozen &~ that)
  def ^=(that: AnySet[Int]): BitSet = become(frozen ^ scala.BitSet.from(that))
  override def intersect(that: AnySet[Int]): BitSet = BitSet.empty.become(frozen & that)
  override def diff(that: AnySet[Int]): BitSet = BitSet.empty.become(frozen &~ that)
  override def subsetOf(that: AnySet[Int]): Boolean = frozen.subsetOf(that)
  def xor(that: AnySet[Int]): BitSet = clone() ^= that
  def ^(that: AnySet[Int]): BitSet = xor(that)

  private[scala] override def asBits: Option[Array[Long]] = Some(words)
  private[scala] override def including(items: IterableOnce[Int]^): BitSet = BitSet.empty.become(frozen ++ items)

  /** It shares the words, so it must not outlive the next change. */
  private def frozen: scala.BitSet = new scala.BitSet(words)

  /** Takes over the words of a set that nothing else holds. */
  private def become(result: scala.BitSet): BitSet =
    words = result.words
    members = result.size
    this

  private def flip(n: Int, change: Int): Boolean =
    words(n >> 6) ^= 1L << n
    members += change
    true

object BitSet:
  def empty: BitSet = new BitSet(0)
  def apply(elems: Int*): BitSet = from(elems)
  def from(items: IterableOnce[Int]^): BitSet = empty.addAll(items)
  def fromSpecific(items: IterableOnce[Int]^): BitSet = from(items)
  def fromBitMask(words: Array[Long]): BitSet = from(new scala.BitSet(words))

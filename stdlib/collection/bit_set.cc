// The immutable set of small natural numbers, and what it shares with the mutable one.

/** An immutable set in ascending order, with one bit for each number up to its greatest. Adding or removing a number
  * copies the bits, and adding a negative one panics. */
final class BitSet private[scala] (private[scala] val words: Array[Long]) extends Set[Int] with SetOps[Int, BitSet]:
  override protected[this] def fromSpecific(items: IterableOnce[Int]^): BitSet = BitSet.from(items)
  override protected def className: String = "BitSet"
  override def knownSize: Int = BitWords.count(words)
  override def isEmpty: Boolean = BitWords.last(words) < 0
  override def lastOption: Option[Int] = Some(BitWords.last(words)).filter(n => n >= 0)
  override def minOption[B >: Int](using ord: Ordering[B]^): Option[Int] =
    if ord.eq(IntOrdering) then headOption else iterator.minOption[B](using ord)
  override def maxOption[B >: Int](using ord: Ordering[B]^): Option[Int] =
    if ord.eq(IntOrdering) then lastOption else iterator.maxOption[B](using ord)
  def iterator: Iterator[Int] = iteratorFrom(0)
  def iteratorFrom(start: Int): Iterator[Int] = new BitIterator(() => words, start)
  def contains(n: Int): Boolean = BitWords.has(words, n)
  def incl(n: Int): BitSet = if contains(n) then this else new BitSet(BitWords.flipped(words, n))
  def excl(n: Int): BitSet = if contains(n) then new BitSet(BitWords.flipped(words, n)) else this
  override def +(n: Int): BitSet = incl(n)
  override def -(n: Int): BitSet = excl(n)
  override def intersect(that: AnySet[Int]): BitSet =
    that.asBits.fold[BitSet](filter(n => that(n)))(bits => combined(bits, (a, b) => a & b))
  override def diff(that: AnySet[Int]): BitSet =
    that.asBits.fold[BitSet](filterNot(n => that(n)))(bits => excluding(that))
  override def subsetOf(that: AnySet[Int]): Boolean =
    that.asBits.fold[Boolean](forall(n => that(n)))(bits => BitWords.isWithin(words, bits))
  def xor(that: BitSet): BitSet = combined(that.words, (a, b) => a ^ b)
  def ^(that: BitSet): BitSet = xor(that)
  def map(f: Int => Int): BitSet = BitSet.from(iterator.map[Int](f))
  def flatMap(f: Int => IterableOnce[Int]^): BitSet = BitSet.from(iterator.flatMap[Int](f))
  def rangeFrom(from: Int): BitSet = filter(n => n >= from)
  def rangeUntil(until: Int): BitSet = filter(n => n < until)
  def range(from: Int, until: Int): BitSet = rangeFrom(from).rangeUntil(until)
  def toBitMask: Array[Long] = words.resized((BitWords.last(words) >> 6).max(0) + 1)

  private[scala] override def asBits: Option[Array[Long]] = Some(words)
  private[scala] override def including(items: IterableOnce[Int]^): BitSet =
    combined(BitWords.of(items), (a, b) => a | b)
  private[scala] override def excluding(items: IterableOnce[Int]^): BitSet =
    combined(items.asBits.getOrElse[Array[Long]](BitWords.of(items.iterator.filter(n => contains(n)))), (a, b) => a & ~b)
  private def combined(other: Array[Long], op: (Long, Long) => Long): BitSet =
    new BitSet(BitWords.combined(words, other, op))

object BitSet:
  def empty: BitSet = new BitSet(new Array[Long](0))
  def apply(elems: Int*): BitSet = from(elems)
  def from(items: IterableOnce[Int]^): BitSet = empty.including(items)
  def fromSpecific(items: IterableOnce[Int]^): BitSet = from(items)
  def fromBitMask(words: Array[Long]): BitSet = new BitSet(words.clone())
  def newBuilder: mutable.Builder[Int, BitSet] = mutable.builderOf[Int, BitSet](items => from(items))

/** Bit `n % 64` of word `n / 64` stands for `n`. */
private[scala] object BitWords:
  def has(words: Array[Long], n: Int): Boolean = (n >>> 6) < words.length && (words(n >>> 6) & (1L << n)) != 0L
  private def at(words: Array[Long], index: Int): Long = if index < words.length then words(index) else 0L
  def count(words: Array[Long]): Int = words.foldLeft[Int](0)((total, word) => total + Long.bitCount(word))

  def isWithin(words: Array[Long], other: Array[Long]): Boolean =
    words.indices.forall(index => (words(index) & ~at(other, index)) == 0L)

  /** -1 if there is none. */
  def last(words: Array[Long]): Int =
    var index = words.length - 1
    while index >= 0 && words(index) == 0L do index -= 1
    if index < 0 then -1 else (index << 6) + 63 - Long.numberOfLeadingZeros(words(index))

  /** The same array, if it has a place for `n`. */
  def withRoomFor(words: Array[Long], n: Int): Array[Long] =
    if n < 0 then illegalArgument("a BitSet cannot hold the negative number " + n)
    else if (n >> 6) < words.length then words
    else words.resized(((n >> 6) + 1).max(2 * words.length))

  def flipped(words: Array[Long], n: Int): Array[Long] =
    val result = withRoomFor(words.resized(words.length.max((n >> 6) + 1)), n)
    result(n >> 6) ^= 1L << n
    result

  /** The caller must not change it. */
  def of(items: IterableOnce[Int]^): Array[Long] = items.asBits.getOrElse[Array[Long]]:
    items.iterator.foldLeft[Array[Long]](new Array[Long](1)): (known, n) =>
      val words = withRoomFor(known, n)
      words(n >> 6) |= 1L << n
      words

  def combined(left: Array[Long], right: Array[Long], op: (Long, Long) => Long): Array[Long] =
    Array.tabulate[Long]((last(left).max(last(right)) >> 6) + 1)(index => op(at(left, index), at(right, index)))

/** It asks for the words at each step, since a mutable set may have replaced them. */
private[scala] final class BitIterator(words: () -> Array[Long], start: Int) extends Iterator[Int]:
  private var position: Long = start.max(0).toLong
  def hasNext: Boolean =
    val known = words()
    while (position >> 6) < known.length && (known((position >> 6).toInt) >>> position.toInt) == 0L do
      position = (position | 63L) + 1L
    (position >> 6) < known.length
  def next(): Int =
    if !hasNext then exhausted()
    position += Long.numberOfTrailingZeros(words()((position >> 6).toInt) >>> position.toInt) + 1
    (position - 1L).toInt

// The operations that sequences share with arrays and strings.

/** The operations of every sequence `C` with elements `A`. A search that finds nothing gives -1. */
trait SeqOps[+A, +C] extends IterableOps[A, C]:
  protected[this] def fromSpecific(items: IterableOnce[A]^): C
  def length: Int
  /** Panics if the index is out of bounds. */
  def apply(index: Int): A

  override def size: Int = length
  def lengthCompare(n: Int): Int = sizeCompare(n)
  def lengthCompare(that: Iterable[Any]^): Int = sizeCompare(that)
  def lengthIs: Int = length
  def indices: Range = new Range(0, length, 1, false)
  def isDefinedAt(index: Int): Boolean = index >= 0 && sizeCompare(index) > 0
  /** The element at an index, if there is one. */
  def lift: Int -> Option[A] = (index: Int) => if isDefinedAt(index) then new Some[A](apply(index)) else None
  def applyOrElse[B >: A](index: Int, default: Int => B): B =
    if isDefinedAt(index) then apply(index) else default(index)

  def contains[B >: A](elem: B): Boolean = exists(x => x == elem)
  def indexOf[B >: A](elem: B, from: Int = 0): Int = indexWhere(x => x == elem, from)
  def indexWhere(p: A => Boolean, from: Int = 0): Int =
    val offset = iteratorFromIndex(from).indexWhere(p, 0)
    if offset < 0 then -1 else from.max(0) + offset
  def lastIndexOf[B >: A](elem: B, end: Int = Int.MaxValue): Int = lastIndexWhere(x => x == elem, end)
  def lastIndexWhere(p: A => Boolean, end: Int = Int.MaxValue): Int =
    val last = length - 1
    val offset = if end < 0 then -1 else reverseIterator.indexWhere(p, last - end)
    if offset < 0 then -1 else last - offset
  def findLast(p: A => Boolean): Option[A] = reverseIterator.find(p)
  /** How many elements in a row pass the test. */
  def segmentLength(p: A => Boolean, from: Int = 0): Int = iteratorFromIndex(from).takeWhile(p).size
  def prefixLength(p: A => Boolean): Int = segmentLength(p, 0)

  def sameElements[B >: A](that: IterableOnce[B]^): Boolean =
    (knownSize < 0 || that.knownSize < 0 || knownSize == that.knownSize) && corresponds[B](that)((a, b) => a == b)
  def startsWith[B >: A](that: IterableOnce[B]^, offset: Int = 0): Boolean =
    val it = iteratorFromIndex(offset)
    that.iterator.forall(x => it.hasNext && it.next() == x)
  def endsWith[B >: A](that: IterableOnce[B]^): Boolean =
    val suffix = new ArrayOps[B](Array.from[B](that))
    suffix.length <= length && startsWith[B](suffix, length - suffix.length)
  def indexOfSlice[B >: A](that: Seq[B], from: Int = 0): Int =
    val start = from.max(0)
    val offset = if sizeCompare(start) < 0 then -1 else findSlice[B](iteratorFromIndex(start), that.toArray[B])
    if offset < 0 then -1 else start + offset
  def lastIndexOfSlice[B >: A](that: Seq[B], end: Int = Int.MaxValue): Int =
    val slice = that.reverseIterator.toArray[B]
    val latest = end.min(length - slice.length)
    val offset = if latest < 0 then -1 else findSlice[B](reverseIterator.drop(length - slice.length - latest), slice)
    if offset < 0 then -1 else latest - offset
  def containsSlice[B >: A](that: Seq[B]): Boolean = indexOfSlice[B](that, 0) >= 0

  def reverse: C = fromSpecific(reverseIterator)
  def reverseIterator: Iterator[A] = new ArrayOps[A](toArray[A]).reverseIterator
  /** The first of each group of equal elements. */
  def distinct: C = distinctBy[A](x => x)
  def distinctBy[B](f: A => B): C = fromSpecific(iterator.distinctBy[B](f))
  /** Without the first occurrence of each element of `that`, as often as it occurs there. */
  def diff[B >: A](that: Seq[B]): C =
    val claim = claimsOn[B](that)
    filter(x => !claim(x))
  def intersect[B >: A](that: Seq[B]): C =
    val claim = claimsOn[B](that)
    filter(x => claim(x))

  /** Every sort is stable. */
  def sorted[B >: A](using ord: Ordering[B]^): C = sortedByKey[B](x => x, ord)
  def sortBy[B](f: A => B)(using ord: Ordering[B]^): C = sortedByKey[B](f, ord)
  def sortWith(lessThan: (A, A) => Boolean): C =
    val items = toArray[A]
    sortStably[A](items, lessThan)
    fromSpecific(new ArrayOps[A](items))

  /** Finds an element in a sorted sequence: by bisection, or in a list from the front. */
  def search[B >: A](elem: B)(using ord: Ordering[B]^): Searching.SearchResult = search[B](elem, 0, length)(using ord)
  def search[B >: A](elem: B, from: Int, until: Int)(using ord: Ordering[B]^): Searching.SearchResult =
    def between(from: Int, until: Int): Searching.SearchResult =
      if from >= until then Searching.InsertionPoint(from)
      else
        val middle = from + (until - from - 1) / 2
        val side = ord.compare(elem, apply(middle))
        if side < 0 then between(from, middle)
        else if side > 0 then between(middle + 1, until)
        else Searching.Found(middle)
    between(from.max(0), until.min(length))

  /** Its distinct orders. */
  def permutations: Iterator[C] = arrangements[A](this).map[C](chosen => fromSpecific(chosen))
  /** The distinct ways to choose `n` elements. */
  def combinations(n: Int): Iterator[C] = selections[A](this, n).map[C](chosen => fromSpecific(chosen))

  private[scala] def iteratorFromIndex(from: Int): Iterator[A] = iterator.drop(from)

  private[scala] def sortedByKey[K](key: A => K, ord: Ordering[K]^): C =
    val items = toArray[A]
    sortByKey[A, K](items, key, ord)
    fromSpecific(new ArrayOps[A](items))

  private[scala] final def permuted(order: Array[Int]): C =
    val items = toArray[A]
    fromSpecific(Iterator.tabulate[A](order.length)(i => items(order(i))))

  private[scala] final def withUpdate[B >: A](index: Int, elem: B): Iterator[B] =
    if !isDefinedAt(index) then outOfBounds(index, length)
    iterator.patch[B](index, Iterator.single[B](elem), 1)

/** Makes the operations of a sequence use its constant-time `length` and `apply`. */
trait IndexedSeqOps[+A, +C] extends SeqOps[A, C]:
  protected[this] def fromSpecific(items: IterableOnce[A]^): C
  def iterator: Iterator[A] = new IndexedIterator[A](this, 0, 1, length)
  override def reverseIterator: Iterator[A] = new IndexedIterator[A](this, length - 1, -1, length)
  override def knownSize: Int = length
  override def isEmpty: Boolean = length == 0
  override def headOption: Option[A] = if length == 0 then None else new Some[A](apply(0))
  override def lastOption: Option[A] = if length == 0 then None else new Some[A](apply(length - 1))
  override def slice(from: Int, until: Int): C =
    val start = clamp(from, 0, length)
    fromSpecific(new IndexedIterator[A](this, start, 1, clamp(until, start, length) - start))
  private[scala] override def iteratorFromIndex(from: Int): Iterator[A] =
    val start = from.max(0)
    new IndexedIterator[A](this, start, 1, length - start)

/** The results of `search`. */
object Searching:
  sealed abstract class SearchResult:
    def insertionPoint: Int
  final case class Found(foundIndex: Int) extends SearchResult:
    def insertionPoint: Int = foundIndex
  final case class InsertionPoint(insertionPoint: Int) extends SearchResult

/** A test that passes for each element as often as it occurs in `items`. */
private[scala] def claimsOn[A](items: Seq[A]): A -> Boolean =
  val unclaimed = new mutable.HashTable[A, Int](0)
  items.foreach[Any](x => unclaimed.put(x, unclaimed.getOrElse[Int](x, 0) + 1))
  (x: A) =>
    val left = unclaimed.getOrElse[Int](x, 0)
    if left > 0 then unclaimed.put(x, left - 1)
    left > 0

/** Where `slice` first occurs in `items`, or -1, by the method of Knuth, Morris and Pratt. After a mismatch, the search
  * goes on with the longest proper end of what had matched that is also a start of the slice: after `abab`, with
  * `ab`. */
private[scala] def findSlice[A](items: Iterator[A]^, slice: Array[A]): Int =
  val fallback = new Array[Int](slice.length + 1)
  def extended(matched: Int, x: A): Int =
    if slice(matched) == x then matched + 1 else if matched == 0 then 0 else extended(fallback(matched), x)
  for index <- 1 until slice.length do fallback(index + 1) = extended(fallback(index), slice(index))
  var matched = 0
  var seen = 0
  while matched < slice.length && items.hasNext do
    matched = extended(matched, items.next())
    seen += 1
  if matched == slice.length then seen - matched else -1

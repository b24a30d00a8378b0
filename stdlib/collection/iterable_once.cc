// What can be traversed at least once, and the operations that consume it.

/** Anything that gives an iterator. It converts to a `View` for its other methods. */
trait IterableOnce[+A]:
  this: IterableOnce[A]^ =>

  def iterator: Iterator[A]^{this}
  /** The number of elements if that costs nothing to find, or else -1. */
  def knownSize: Int = -1

  // A list or a vector overrides these to give itself.
  private[scala] def collectedList: List[A] = drainToList[A](iterator)
  private[scala] def collectedVector: Vector[A] = vectorOf[A](Array.from[A](this))
  /** The trie of a hash set, which another set can share. */
  private[scala] def asTrie: Option[TrieNode[A, Any]] = None
  /** The words of a bit set. */
  private[scala] def asBits: Option[Array[Long]] = None

/** The consuming operations of every collection and iterator. Those that need an element panic when there is none. */
trait IterableOnceOps[+A] extends IterableOnce[A]:
  this: IterableOnceOps[A]^ =>

  def isEmpty: Boolean = !iterator.hasNext
  def nonEmpty: Boolean = !isEmpty
  def size: Int = if knownSize >= 0 then knownSize else count(x => true)

  def foreach[U](f: A => U): Unit =
    val it = iterator
    while it.hasNext do f(it.next())
  def exists(p: A => Boolean): Boolean =
    val it = iterator
    var found = false
    while !found && it.hasNext do found = p(it.next())
    found
  def forall(p: A => Boolean): Boolean = !exists(x => !p(x))
  def count(p: A => Boolean): Int = foldLeft[Int](0)((n, x) => if p(x) then n + 1 else n)
  /** The first element that passes the test. */
  def find(p: A => Boolean): Option[A] = iterator.filter(p).nextOption()
  /** The result for the first element at which `pf` is defined. */
  def collectFirst[B](pf: PartialFunction[A, B]^): Option[B] = iterator.collect[B](pf).nextOption()
  /** Whether the two have the same length, and each pair passes the test. */
  def corresponds[B](that: IterableOnce[B]^)(p: (A, B) => Boolean): Boolean =
    val left = iterator
    val right = that.iterator
    var same = true
    while same && left.hasNext do same = right.hasNext && p(left.next(), right.next())
    same && !right.hasNext

  def foldLeft[B](z: B)(op: (B, A) => B): B =
    val it = iterator
    var result: B = z
    while it.hasNext do result = op(result, it.next())
    result
  def foldRight[B](z: B)(op: (A, B) => B): B = reversedList.foldLeft[B](z)((result, x) => op(x, result))
  def /:[B](z: B)(op: (B, A) => B): B = foldLeft[B](z)(op)
  def :\[B](z: B)(op: (A, B) => B): B = foldRight[B](z)(op)
  def fold[B >: A](z: B)(op: (B, B) => B): B = foldLeft[B](z)((result, x) => op(result, x))
  def reduce[B >: A](op: (B, B) => B): B = reduceOption[B](op).getOrElse[B](unsupportedOperation("empty.reduce"))
  def reduceLeft[B >: A](op: (B, A) => B): B =
    reduceLeftOption[B](op).getOrElse[B](unsupportedOperation("empty.reduceLeft"))
  def reduceRight[B >: A](op: (A, B) => B): B =
    reduceRightOption[B](op).getOrElse[B](unsupportedOperation("empty.reduceRight"))
  def reduceOption[B >: A](op: (B, B) => B): Option[B] = reduceLeftOption[B]((result, x) => op(result, x))
  def reduceLeftOption[B >: A](op: (B, A) => B): Option[B] =
    val it = iterator
    if it.hasNext then new Some[B](it.foldLeft[B](it.next())(op)) else None
  def reduceRightOption[B >: A](op: (A, B) => B): Option[B] =
    reversedList.reduceLeftOption[B]((result, x) => op(x, result))

  def sum[B >: A](using num: Numeric[B]): B = foldLeft[B](num.zero)((total, x) => num.plus(total, x))
  def product[B >: A](using num: Numeric[B]): B = foldLeft[B](num.one)((total, x) => num.times(total, x))
  /** Of equal elements, this and its kin give the first. */
  def min[B >: A](using ord: Ordering[B]^): A = minOption[B](using ord).getOrElse[A](unsupportedOperation("empty.min"))
  def max[B >: A](using ord: Ordering[B]^): A = maxOption[B](using ord).getOrElse[A](unsupportedOperation("empty.max"))
  def minBy[B](f: A => B)(using ord: Ordering[B]^): A =
    minByOption[B](f)(using ord).getOrElse[A](unsupportedOperation("empty.minBy"))
  def maxBy[B](f: A => B)(using ord: Ordering[B]^): A =
    maxByOption[B](f)(using ord).getOrElse[A](unsupportedOperation("empty.maxBy"))
  def minOption[B >: A](using ord: Ordering[B]^): Option[A] =
    reduceLeftOption[A]((a, b) => if ord.lt(b, a) then b else a)
  def maxOption[B >: A](using ord: Ordering[B]^): Option[A] =
    reduceLeftOption[A]((a, b) => if ord.lt(a, b) then b else a)
  def minByOption[B](f: A => B)(using ord: Ordering[B]^): Option[A] = bestBy[B](f, (key, best) => ord.lt(key, best))
  def maxByOption[B](f: A => B)(using ord: Ordering[B]^): Option[A] = bestBy[B](f, (key, best) => ord.lt(best, key))

  def mkString: String = mkString("", "", "")
  def mkString(separator: String): String = mkString("", separator, "")
  def mkString(start: String, separator: String, end: String): String =
    val text = new StringBuilder(32)
    val it = iterator
    text.appendString(start)
    if it.hasNext then text.appendString(it.next().toString)
    while it.hasNext do text.appendString(separator).appendString(it.next().toString)
    text.appendString(end).toString
  def addString(text: StringBuilder, separator: String = ""): StringBuilder = text.appendString(mkString(separator))
  def addString(text: StringBuilder, start: String, separator: String, end: String): StringBuilder =
    text.appendString(mkString(start, separator, end))

  def toList: List[A] = collectedList
  def toVector: Vector[A] = collectedVector
  def toSeq: Seq[A] = toList
  def toIndexedSeq: IndexedSeq[A] = toVector
  def toIterator: Iterator[A]^{this} = iterator
  def toStream: LazyList[A]^{this} = LazyList.from[A](this)
  def toArray[B >: A]: Array[B] = Array.from[B](this)
  def toBuffer[B >: A]: mutable.Buffer[B] = mutable.ArrayBuffer.from[B](this)
  def toSet[B >: A]: Set[B] = Set.from[B](this)
  def toMap[K, V](using isPair: A <:< (K, V)): Map[K, V] = Map.from[K, V](iterator.map[(K, V)](x => isPair(x)))
  /** Copies at most `count` elements, as many as fit, and says how many that was. */
  def copyToArray[B >: A](target: Array[B], start: Int = 0, count: Int = Int.MaxValue): Int =
    iterator.take(count.min(target.length - start)).foldLeft[Int](0): (copied, x) =>
      target(start + copied) = x
      copied + 1

  private def reversedList: List[A] = foldLeft[List[A]](Nil)((rest, x) => new ::[A](x, rest))

  private def bestBy[B](f: A => B, better: (B, B) => Boolean): Option[A] =
    val it = iterator
    if !it.hasNext then None
    else
      var best: A = it.next()
      var bestKey: B = f(best)
      while it.hasNext do
        val x = it.next()
        val key = f(x)
        if better(key, bestKey) then
          best = x
          bestKey = key
      new Some[A](best)

/** Evidence that a `C` holds elements of type `A`, which `flatten` and `transpose` ask for. */
sealed abstract class Elements[-C, +A]:
  private[scala] def of(container: C): IterableOnce[A]

object Elements:
  given ofCollection[A]: Elements[IterableOnce[A], A] = new CollectionElements[A]
  given ofArray[A]: Elements[Array[A], A] = new ArrayElements[A]
  given ofString: Elements[String, Char] = new StringElements

private[scala] final class CollectionElements[A] extends Elements[IterableOnce[A], A]:
  private[scala] def of(container: IterableOnce[A]): IterableOnce[A] = container

private[scala] final class ArrayElements[A] extends Elements[Array[A], A]:
  private[scala] def of(container: Array[A]): IterableOnce[A] = new ArrayOps[A](container)

private[scala] final class StringElements extends Elements[String, Char]:
  private[scala] def of(container: String): IterableOnce[Char] = new StringOps(container)

/** For collections that nearly always know their size, so that each use of `size` does not get a loop of its own. */
@cold private[scala] def countedSize(items: Iterator[Any]^): Int =
  var count = 0
  while items.hasNext do
    items.next()
    count += 1
  count

// An array seen as a sequence.

/** The further methods of every `Array`. */
final class ArrayOps[A] private[scala] (array: Array[A]) extends IndexedSeqOps[A, Array[A]]:
  protected[this] def fromSpecific(items: IterableOnce[A]^): Array[A] = Array.from[A](items)
  def length: Int = array.length
  def apply(index: Int): A = array(index)
  override def iterator: Iterator[A] = new ArrayIterator[A](array, array.length)
  override def foreach[U](f: A => U): Unit = array.foreach[U](f)
  override def foldLeft[B](z: B)(op: (B, A) => B): B = array.foldLeft[B](z)(op)
  override def exists(p: A => Boolean): Boolean = array.exists(p)
  override def toSeq: Seq[A] = toIndexedSeq
  override def toIndexedSeq: IndexedSeq[A] = new ArraySeq[A](array.clone())
  def withFilter(p: A => Boolean): GuardedArray[A]^{p} = new GuardedArray[A](this, p)

  override def slice(from: Int, until: Int): Array[A] =
    val start = clamp(from, 0, array.length)
    val result = new Array[A](clamp(until, start, array.length) - start)
    Array.copy[A](array, start, result, 0, result.length)
    result
  private[scala] override def sortedByKey[K](key: A => K, ord: Ordering[K]^): Array[A] =
    new ArrayOps[A](array.clone()).sortInPlaceBy[K](key)(using ord)
  override def sortWith(lessThan: (A, A) => Boolean): Array[A] =
    new ArrayOps[A](array.clone()).sortInPlaceWith(lessThan)

  def sortInPlace[B >: A]()(using ord: Ordering[B]^): Array[A] = sortInPlaceBy[B](x => x)(using ord)
  def sortInPlaceBy[B](f: A => B)(using ord: Ordering[B]^): Array[A] =
    sortByKey[A, B](array, f, ord)
    array
  def sortInPlaceWith(lessThan: (A, A) => Boolean): Array[A] =
    sortStably[A](array, lessThan)
    array
  def transform(f: A => A): Array[A] = mapInPlace(f)
  def mapInPlace(f: A => A): Array[A] =
    for index <- array.indices do array(index) = f(array(index))
    array

  def map[B](f: A => B): Array[B] = array.map[B](f)
  def flatMap[B](f: A => IterableOnce[B]^): Array[B] = Array.from[B](iterator.flatMap[B](f))
  def flatten[B](using elements: Elements[A, B]): Array[B] = flatMap[B](x => elements.of(x))
  def collect[B](pf: PartialFunction[A, B]^): Array[B] = Array.from[B](iterator.collect[B](pf))
  def concat[B >: A](that: IterableOnce[B]^): Array[B] = joinedArrays[B, A, B](array, Array.from[B](that))
  def ++[B >: A](that: IterableOnce[B]^): Array[B] = concat[B](that)
  def zip[B](that: IterableOnce[B]^): Array[(A, B)] = Array.from[(A, B)](iterator.zip[B](that))
  def lazyZip[B](that: IterableOnce[B]^): Array[(A, B)] = zip[B](that)
  def zipWithIndex: Array[(A, Int)] = zip[Int](Iterator.from(0))
  def zipAll[A1 >: A, B](that: IterableOnce[B]^, thisElem: A1, thatElem: B): Array[(A1, B)] =
    Array.from[(A1, B)](iterator.zipAll[A1, B](that, thisElem, thatElem))
  def scan[B >: A](z: B)(op: (B, B) => B): Array[B] = scanLeft[B](z)((result, x) => op(result, x))
  def scanLeft[B](z: B)(op: (B, A) => B): Array[B] = Array.from[B](iterator.scanLeft[B](z)(op))
  def scanRight[B](z: B)(op: (A, B) => B): Array[B] = Array.from[B](scannedRight[B](z, op))
  def unzip[L, R](using isPair: A <:< (L, R)): (Array[L], Array[R]) =
    (map[L](x => isPair(x)._1), map[R](x => isPair(x)._2))
  def unzip3[L, M, R](using isTriple: A <:< (L, M, R)): (Array[L], Array[M], Array[R]) =
    (map[L](x => isTriple(x)._1), map[M](x => isTriple(x)._2), map[R](x => isTriple(x)._3))
  def partitionMap[L, R](f: A => Either[L, R]): (Array[L], Array[R]) =
    separated[L, R, Array[L], Array[R]](f, xs => Array.from[L](xs), xs => Array.from[R](xs))
  def groupMap[K, B](key: A => K)(f: A => B): Map[K, Array[B]] =
    groupedInto[K, B, Array[B]](Map.empty[K, Array[B]], key, f, xs => Array.from[B](xs))
  def transpose[B](using elements: Elements[A, B]): Array[Array[B]] =
    Array.from[Array[B]](columns[B](elements).map[Array[B]](xs => Array.from[B](xs)))
  def appended[B >: A](elem: B): Array[B] = Array.tabulate[B](length + 1)(i => if i < length then array(i) else elem)
  def :+[B >: A](elem: B): Array[B] = appended[B](elem)
  def prepended[B >: A](elem: B): Array[B] = Array.tabulate[B](length + 1)(i => if i > 0 then array(i - 1) else elem)
  def +:[B >: A](elem: B): Array[B] = prepended[B](elem)
  def appendedAll[B >: A](suffix: IterableOnce[B]^): Array[B] = concat[B](suffix)
  def :++[B >: A](suffix: IterableOnce[B]^): Array[B] = concat[B](suffix)
  def prependedAll[B >: A](prefix: IterableOnce[B]^): Array[B] = joinedArrays[B, B, A](Array.from[B](prefix), array)
  def ++:[B >: A](prefix: IterableOnce[B]^): Array[B] = prependedAll[B](prefix)
  def updated[B >: A](index: Int, elem: B): Array[B] =
    if index < 0 || index >= length then outOfBounds(index, length)
    val result = array.map[B](x => x)
    result(index) = elem
    result
  def padTo[B >: A](length: Int, elem: B): Array[B] = Array.from[B](iterator.padTo[B](length, elem))
  def patch[B >: A](from: Int, other: IterableOnce[B]^, replaced: Int): Array[B] =
    Array.from[B](iterator.patch[B](from, other, replaced))

private[scala] def joinedArrays[C, A <: C, B <: C](first: Array[A], second: Array[B]): Array[C] =
  val result = new Array[C](first.length + second.length)
  for index <- first.indices do result(index) = first(index)
  for index <- second.indices do result(first.length + index) = second(index)
  result

/** Over the first `limit` elements. */
private[scala] final class ArrayIterator[A](array: Array[A], limit: Int) extends Iterator[A]:
  private var index: Int = 0
  override def knownSize: Int = limit - index
  def hasNext: Boolean = index < limit
  def next(): A =
    val at = index
    if at >= limit then exhausted()
    index = at + 1
    array(at)
  private[scala] override def skip(n: Int): Unit = index += n.min(limit - index)

/** Sorts an array where it is. Every method is stable. */
object Sorting:
  def quickSort[A](array: Array[A])(using ord: Ordering[A]^): Unit = stableSort[A](array)(using ord)
  def stableSort[A](array: Array[A])(using ord: Ordering[A]^): Unit = sortByKey[A, A](array, x => x, ord)
  def stableSort[A](array: Array[A], lessThan: (A, A) => Boolean): Unit = sortStably[A](array, lessThan)

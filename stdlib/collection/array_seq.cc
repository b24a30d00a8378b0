// The immutable array.

/** An immutable copy of an array. An array converts to one where a `Seq` or an `Iterable` is expected. */
final class ArraySeq[+A] private[scala] (array: Array[A]) extends IndexedSeq[A] with IndexedSeqOps[A, ArraySeq[A]]:
  override protected[this] def fromSpecific(items: IterableOnce[A]^): ArraySeq[A] = ArraySeq.from[A](items)
  override protected def className: String = "ArraySeq"
  def length: Int = array.length
  def apply(index: Int): A = array(index)
  override def iterator: Iterator[A] = new ArrayIterator[A](array, array.length)

  override def map[B](f: A => B): ArraySeq[B] = ArraySeq.from[B](iterator.map[B](f))
  override def flatMap[B](f: A => IterableOnce[B]^): ArraySeq[B] = ArraySeq.from[B](iterator.flatMap[B](f))
  override def collect[B](pf: PartialFunction[A, B]^): ArraySeq[B] = ArraySeq.from[B](iterator.collect[B](pf))
  override def concat[B >: A](that: IterableOnce[B]^): ArraySeq[B] =
    new ArraySeq[B](new ArrayOps[A](array).concat[B](that))
  override def ++[B >: A](that: IterableOnce[B]^): ArraySeq[B] = concat[B](that)
  override def zip[B](that: IterableOnce[B]^): ArraySeq[(A, B)] = ArraySeq.from[(A, B)](iterator.zip[B](that))
  override def zipWithIndex: ArraySeq[(A, Int)] = zip[Int](Iterator.from(0))
  override def flatten[B](using elements: Elements[A, B]): ArraySeq[B] = flatMap[B](x => elements.of(x))
  override def lazyZip[B](that: IterableOnce[B]^): ArraySeq[(A, B)] = zip[B](that)
  override def zipAll[A1 >: A, B](that: IterableOnce[B]^, thisElem: A1, thatElem: B): ArraySeq[(A1, B)] =
    ArraySeq.from[(A1, B)](iterator.zipAll[A1, B](that, thisElem, thatElem))
  override def scan[B >: A](z: B)(op: (B, B) => B): ArraySeq[B] = scanLeft[B](z)((result, x) => op(result, x))
  override def scanLeft[B](z: B)(op: (B, A) => B): ArraySeq[B] = ArraySeq.from[B](iterator.scanLeft[B](z)(op))
  override def scanRight[B](z: B)(op: (A, B) => B): ArraySeq[B] = ArraySeq.from[B](scannedRight[B](z, op))
  override def unzip[L, R](using isPair: A <:< (L, R)): (ArraySeq[L], ArraySeq[R]) =
    (map[L](x => isPair(x)._1), map[R](x => isPair(x)._2))
  override def unzip3[L, M, R](using isTriple: A <:< (L, M, R)): (ArraySeq[L], ArraySeq[M], ArraySeq[R]) =
    (map[L](x => isTriple(x)._1), map[M](x => isTriple(x)._2), map[R](x => isTriple(x)._3))
  override def partitionMap[L, R](f: A => Either[L, R]): (ArraySeq[L], ArraySeq[R]) =
    separated[L, R, ArraySeq[L], ArraySeq[R]](f, xs => ArraySeq.from[L](xs), xs => ArraySeq.from[R](xs))
  override def groupMap[K, B](key: A => K)(f: A => B): Map[K, ArraySeq[B]] =
    groupedInto[K, B, ArraySeq[B]](Map.empty[K, ArraySeq[B]], key, f, xs => ArraySeq.from[B](xs))
  override def transpose[B](using elements: Elements[A, B]): ArraySeq[ArraySeq[B]] =
    ArraySeq.from[ArraySeq[B]](columns[B](elements).map[ArraySeq[B]](xs => ArraySeq.from[B](xs)))
  override def :+[B >: A](elem: B): ArraySeq[B] = appended[B](elem)
  override def +:[B >: A](elem: B): ArraySeq[B] = prepended[B](elem)
  override def appendedAll[B >: A](suffix: IterableOnce[B]^): ArraySeq[B] = concat[B](suffix)
  override def :++[B >: A](suffix: IterableOnce[B]^): ArraySeq[B] = concat[B](suffix)
  override def ++:[B >: A](prefix: IterableOnce[B]^): ArraySeq[B] = prependedAll[B](prefix)
  override def padTo[B >: A](length: Int, elem: B): ArraySeq[B] = ArraySeq.from[B](iterator.padTo[B](length, elem))
  override def patch[B >: A](from: Int, other: IterableOnce[B]^, replaced: Int): ArraySeq[B] =
    ArraySeq.from[B](iterator.patch[B](from, other, replaced))
  override def appended[B >: A](elem: B): ArraySeq[B] = new ArraySeq[B](new ArrayOps[A](array).appended[B](elem))
  override def prepended[B >: A](elem: B): ArraySeq[B] = new ArraySeq[B](new ArrayOps[A](array).prepended[B](elem))
  override def prependedAll[B >: A](prefix: IterableOnce[B]^): ArraySeq[B] =
    ArraySeq.from[B](prefix.iterator.concat[B](this))
  override def updated[B >: A](index: Int, elem: B): ArraySeq[B] =
    new ArraySeq[B](new ArrayOps[A](array).updated[B](index, elem))

object ArraySeq:
  def empty[A]: ArraySeq[A] = new ArraySeq[A](new Array[A](0))
  def apply[A](elems: A*): ArraySeq[A] = from[A](elems)
  def from[A](items: IterableOnce[A]^): ArraySeq[A] = new ArraySeq[A](Array.from[A](items))
  def fill[A](n: Int)(elem: => A): ArraySeq[A] = tabulate[A](n)(i => elem)
  def tabulate[A](n: Int)(f: Int => A): ArraySeq[A] = new ArraySeq[A](Array.tabulate[A](n)(f))
  def tabulate[A](rows: Int, columns: Int)(f: (Int, Int) => A): ArraySeq[ArraySeq[A]] =
    tabulate[ArraySeq[A]](rows)(row => tabulate[A](columns)(column => f(row, column)))
  def tabulate[A](n1: Int, n2: Int, n3: Int)(f: (Int, Int, Int) => A): ArraySeq[ArraySeq[ArraySeq[A]]] =
    tabulate[ArraySeq[ArraySeq[A]]](n1)(i => tabulate[A](n2, n3)((j, k) => f(i, j, k)))
  def fill[A](rows: Int, columns: Int)(elem: => A): ArraySeq[ArraySeq[A]] = tabulate[A](rows, columns)((i, j) => elem)
  def fill[A](n1: Int, n2: Int, n3: Int)(elem: => A): ArraySeq[ArraySeq[ArraySeq[A]]] =
    tabulate[A](n1, n2, n3)((i, j, k) => elem)
  def range(start: Int, end: Int, step: Int = 1): ArraySeq[Int] = from[Int](Range(start, end, step))
  def range(start: Long, end: Long, step: Long = 1L): ArraySeq[Long] = from[Long](start.until(end, step))
  def range(start: Char, end: Char): ArraySeq[Char] = from[Char](start.until(end))
  def iterate[A](start: A, length: Int)(f: A => A): ArraySeq[A] = from[A](Iterator.iterate[A](start)(f).take(length))
  def unfold[A, S](initial: S)(step: S => Option[(A, S)]): ArraySeq[A] = from[A](Iterator.unfold[A, S](initial)(step))
  def concat[A](parts: Iterable[A]*): ArraySeq[A] = from[A](parts.iterator.flatMap[A](part => part))
  def newBuilder[A]: mutable.Builder[A, ArraySeq[A]] = mutable.builderOf[A, ArraySeq[A]](items => from[A](items))
  def unapplySeq[A](seq: ArraySeq[A]): ArraySeq[A] = seq
  /** It does not copy, so later changes of the array show. */
  def unsafeWrapArray[A](array: Array[A]): ArraySeq[A] = new ArraySeq[A](array)
  def unsafeFromArray[A](array: Array[A]): ArraySeq[A] = new ArraySeq[A](array)

/** An immutable array. Unlike Scala's, it prints and compares by its elements. */
type IArray[+A] = ArraySeq[A]
val IArray: ArraySeq.type = ArraySeq

// The mutable sequence of fixed length.
package mutable

/** An array as a sequence, which prints and compares by its elements. Its `toSeq` and `toIndexedSeq` make copies. */
final class ArraySeq[A] private[scala] (val array: Array[A]) extends IndexedSeq[A] with IndexedSeqOps[A, ArraySeq[A]]:
  override protected[this] def fromSpecific(items: IterableOnce[A]^): ArraySeq[A] = ArraySeq.from[A](items)
  override protected def className: String = "ArraySeq"
  def length: Int = array.length
  def apply(index: Int): A = array(index)
  def update(index: Int, elem: A): Unit = array(index) = elem
  def clone(): ArraySeq[A] = new ArraySeq[A](array.clone())
  override def toSeq: Seq[A] = toIndexedSeq
  override def toIndexedSeq: IndexedSeq[A] = new scala.ArraySeq[A](array.clone())

  def mapInPlace(f: A => A): ArraySeq[A] =
    new ArrayOps[A](array).mapInPlace(f)
    this
  def sortInPlace[B >: A]()(using ord: Ordering[B]^): ArraySeq[A] = sortInPlaceBy[B](x => x)(using ord)
  def sortInPlaceBy[B](f: A => B)(using ord: Ordering[B]^): ArraySeq[A] =
    sortByKey[A, B](array, f, ord)
    this
  def sortInPlaceWith(lessThan: (A, A) => Boolean): ArraySeq[A] =
    sortStably[A](array, lessThan)
    this
  override def map[B](f: A => B): ArraySeq[B] = ArraySeq.from[B](iterator.map[B](f))
  override def flatMap[B](f: A => IterableOnce[B]^): ArraySeq[B] = ArraySeq.from[B](iterator.flatMap[B](f))
  override def flatten[B](using elements: Elements[A, B]): ArraySeq[B] = flatMap[B](x => elements.of(x))
  override def collect[B](pf: PartialFunction[A, B]^): ArraySeq[B] = ArraySeq.from[B](iterator.collect[B](pf))
  override def ++[B >: A](that: IterableOnce[B]^): ArraySeq[B] = concat[B](that)
  override def zip[B](that: IterableOnce[B]^): ArraySeq[(A, B)] = ArraySeq.from[(A, B)](iterator.zip[B](that))
  override def zipWithIndex: ArraySeq[(A, Int)] = zip[Int](Iterator.from(0))
  override def scanLeft[B](z: B)(op: (B, A) => B): ArraySeq[B] = ArraySeq.from[B](iterator.scanLeft[B](z)(op))
  override def unzip[L, R](using isPair: A <:< (L, R)): (ArraySeq[L], ArraySeq[R]) =
    (map[L](x => isPair(x)._1), map[R](x => isPair(x)._2))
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
  override def concat[B >: A](that: IterableOnce[B]^): ArraySeq[B] = ArraySeq.from[B](iterator.concat[B](that))
  override def appended[B >: A](elem: B): ArraySeq[B] = concat[B](Iterator.single[B](elem))
  override def prepended[B >: A](elem: B): ArraySeq[B] = prependedAll[B](Iterator.single[B](elem))
  override def prependedAll[B >: A](prefix: IterableOnce[B]^): ArraySeq[B] =
    ArraySeq.from[B](prefix.iterator.concat[B](this))
  override def updated[B >: A](index: Int, elem: B): ArraySeq[B] = ArraySeq.from[B](withUpdate[B](index, elem))

object ArraySeq:
  def empty[A]: ArraySeq[A] = new ArraySeq[A](new Array[A](0))
  def apply[A](elems: A*): ArraySeq[A] = from[A](elems)
  def from[A](items: IterableOnce[A]^): ArraySeq[A] = new ArraySeq[A](Array.from[A](items))
  /** It does not copy. */
  def make[A](array: Array[A]): ArraySeq[A] = new ArraySeq[A](array)
  def tabulate[A](n: Int)(f: Int => A): ArraySeq[A] = from[A](Iterator.tabulate[A](n)(f))
  def tabulate[A](rows: Int, columns: Int)(f: (Int, Int) => A): ArraySeq[ArraySeq[A]] =
    tabulate[ArraySeq[A]](rows)(row => tabulate[A](columns)(column => f(row, column)))
  def fill[A](n: Int)(elem: => A): ArraySeq[A] = tabulate[A](n)(i => elem)
  def fill[A](rows: Int, columns: Int)(elem: => A): ArraySeq[ArraySeq[A]] = tabulate[A](rows, columns)((i, j) => elem)
  def range(start: Int, end: Int, step: Int = 1): ArraySeq[Int] = from[Int](Range(start, end, step))
  def iterate[A](start: A, length: Int)(f: A => A): ArraySeq[A] = from[A](Iterator.iterate[A](start)(f).take(length))
  def unfold[A, S](initial: S)(step: S => Option[(A, S)]): ArraySeq[A] = from[A](Iterator.unfold[A, S](initial)(step))
  def concat[A](parts: Iterable[A]*): ArraySeq[A] = from[A](parts.iterator.flatMap[A](part => part))
  def newBuilder[A]: Builder[A, ArraySeq[A]] = builderOf[A, ArraySeq[A]](items => from[A](items))
  def unapplySeq[A](seq: ArraySeq[A]): ArraySeq[A] = seq

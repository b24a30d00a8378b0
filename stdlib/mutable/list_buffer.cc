// The buffer for building a list.
package mutable

/** A buffer for building a `List` at either end. */
final class ListBuffer[A](initialSize: Int = 0) extends RingBuffer[A](initialSize) with BufferOps[A, ListBuffer[A]]:
  def addOne(elem: A): ListBuffer[A] =
    addLast(elem)
    this
  def result(): List[A] = toList
  def prependToList(rest: List[A]): List[A] = rest.prependedAll[A](this)
  override protected[this] def fromSpecific(items: IterableOnce[A]^): ListBuffer[A] = ListBuffer.from[A](items)
  override protected def className: String = "ListBuffer"
  private[scala] def itself: ListBuffer[A] = this
  override def map[B](f: A => B): ListBuffer[B] = ListBuffer.from[B](iterator.map[B](f))
  override def flatMap[B](f: A => IterableOnce[B]^): ListBuffer[B] = ListBuffer.from[B](iterator.flatMap[B](f))
  override def collect[B](pf: PartialFunction[A, B]^): ListBuffer[B] = ListBuffer.from[B](iterator.collect[B](pf))
  override def ++[B >: A](that: IterableOnce[B]^): ListBuffer[B] = ListBuffer.from[B](this).addAll(that)
  override def zip[B](that: IterableOnce[B]^): ListBuffer[(A, B)] = ListBuffer.from[(A, B)](iterator.zip[B](that))
  override def zipWithIndex: ListBuffer[(A, Int)] = zip[Int](Iterator.from(0))
  override def :+[B >: A](elem: B): ListBuffer[B] = ListBuffer.from[B](this).addOne(elem)
  override def +:[B >: A](elem: B): ListBuffer[B] = ListBuffer.empty[B].addOne(elem).addAll(this)
  override def flatten[B](using elements: Elements[A, B]): ListBuffer[B] = flatMap[B](x => elements.of(x))
  override def scanLeft[B](z: B)(op: (B, A) => B): ListBuffer[B] = ListBuffer.from[B](iterator.scanLeft[B](z)(op))
  override def unzip[L, R](using isPair: A <:< (L, R)): (ListBuffer[L], ListBuffer[R]) =
    (map[L](x => isPair(x)._1), map[R](x => isPair(x)._2))
  override def transpose[B](using elements: Elements[A, B]): ListBuffer[ListBuffer[B]] =
    ListBuffer.from[ListBuffer[B]](columns[B](elements).map[ListBuffer[B]](xs => ListBuffer.from[B](xs)))
  override def appendedAll[B >: A](suffix: IterableOnce[B]^): ListBuffer[B] = concat[B](suffix)
  override def :++[B >: A](suffix: IterableOnce[B]^): ListBuffer[B] = concat[B](suffix)
  override def ++:[B >: A](prefix: IterableOnce[B]^): ListBuffer[B] = prependedAll[B](prefix)
  override def padTo[B >: A](length: Int, elem: B): ListBuffer[B] = ListBuffer.from[B](iterator.padTo[B](length, elem))
  override def patch[B >: A](from: Int, other: IterableOnce[B]^, replaced: Int): ListBuffer[B] =
    ListBuffer.from[B](iterator.patch[B](from, other, replaced))
  override def concat[B >: A](that: IterableOnce[B]^): ListBuffer[B] = ListBuffer.from[B](iterator.concat[B](that))
  override def appended[B >: A](elem: B): ListBuffer[B] = concat[B](Iterator.single[B](elem))
  override def prepended[B >: A](elem: B): ListBuffer[B] = prependedAll[B](Iterator.single[B](elem))
  override def prependedAll[B >: A](prefix: IterableOnce[B]^): ListBuffer[B] =
    ListBuffer.from[B](prefix.iterator.concat[B](this))
  override def updated[B >: A](index: Int, elem: B): ListBuffer[B] = ListBuffer.from[B](withUpdate[B](index, elem))

object ListBuffer:
  def empty[A]: ListBuffer[A] = new ListBuffer[A](0)
  def apply[A](elems: A*): ListBuffer[A] = from[A](elems)
  def from[A](items: IterableOnce[A]^): ListBuffer[A] = empty[A].addAll(items)
  def fill[A](n: Int)(elem: => A): ListBuffer[A] = tabulate[A](n)(i => elem)
  def tabulate[A](n: Int)(f: Int => A): ListBuffer[A] = from[A](Iterator.tabulate[A](n)(f))
  def tabulate[A](rows: Int, columns: Int)(f: (Int, Int) => A): ListBuffer[ListBuffer[A]] =
    tabulate[ListBuffer[A]](rows)(row => tabulate[A](columns)(column => f(row, column)))
  def fill[A](rows: Int, columns: Int)(elem: => A): ListBuffer[ListBuffer[A]] =
    tabulate[A](rows, columns)((i, j) => elem)
  def range(start: Int, end: Int, step: Int = 1): ListBuffer[Int] = from[Int](Range(start, end, step))
  def iterate[A](start: A, length: Int)(f: A => A): ListBuffer[A] = from[A](Iterator.iterate[A](start)(f).take(length))
  def unfold[A, S](initial: S)(step: S => Option[(A, S)]): ListBuffer[A] = from[A](Iterator.unfold[A, S](initial)(step))
  def concat[A](parts: Iterable[A]*): ListBuffer[A] = from[A](parts.iterator.flatMap[A](part => part))
  def newBuilder[A]: Builder[A, ListBuffer[A]] = builderOf[A, ListBuffer[A]](items => from[A](items))
  def unapplySeq[A](seq: ListBuffer[A]): ListBuffer[A] = seq

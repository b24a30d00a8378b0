// The double-ended queue.
package mutable

/** A double-ended queue. */
final class ArrayDeque[A](initialSize: Int = 16) extends RingBuffer[A](initialSize) with BufferOps[A, ArrayDeque[A]]:
  def addOne(elem: A): ArrayDeque[A] =
    addLast(elem)
    this
  override protected[this] def fromSpecific(items: IterableOnce[A]^): ArrayDeque[A] = ArrayDeque.from[A](items)
  override protected def className: String = "ArrayDeque"
  private[scala] def itself: ArrayDeque[A] = this
  override def map[B](f: A => B): ArrayDeque[B] = ArrayDeque.from[B](iterator.map[B](f))
  override def flatMap[B](f: A => IterableOnce[B]^): ArrayDeque[B] = ArrayDeque.from[B](iterator.flatMap[B](f))
  override def collect[B](pf: PartialFunction[A, B]^): ArrayDeque[B] = ArrayDeque.from[B](iterator.collect[B](pf))
  override def ++[B >: A](that: IterableOnce[B]^): ArrayDeque[B] = ArrayDeque.from[B](this).addAll(that)
  override def zip[B](that: IterableOnce[B]^): ArrayDeque[(A, B)] = ArrayDeque.from[(A, B)](iterator.zip[B](that))
  override def zipWithIndex: ArrayDeque[(A, Int)] = zip[Int](Iterator.from(0))
  override def :+[B >: A](elem: B): ArrayDeque[B] = ArrayDeque.from[B](this).addOne(elem)
  override def +:[B >: A](elem: B): ArrayDeque[B] = ArrayDeque.empty[B].addOne(elem).addAll(this)
  override def flatten[B](using elements: Elements[A, B]): ArrayDeque[B] = flatMap[B](x => elements.of(x))
  override def scanLeft[B](z: B)(op: (B, A) => B): ArrayDeque[B] = ArrayDeque.from[B](iterator.scanLeft[B](z)(op))
  override def unzip[L, R](using isPair: A <:< (L, R)): (ArrayDeque[L], ArrayDeque[R]) =
    (map[L](x => isPair(x)._1), map[R](x => isPair(x)._2))
  override def transpose[B](using elements: Elements[A, B]): ArrayDeque[ArrayDeque[B]] =
    ArrayDeque.from[ArrayDeque[B]](columns[B](elements).map[ArrayDeque[B]](xs => ArrayDeque.from[B](xs)))
  override def appendedAll[B >: A](suffix: IterableOnce[B]^): ArrayDeque[B] = concat[B](suffix)
  override def :++[B >: A](suffix: IterableOnce[B]^): ArrayDeque[B] = concat[B](suffix)
  override def ++:[B >: A](prefix: IterableOnce[B]^): ArrayDeque[B] = prependedAll[B](prefix)
  override def padTo[B >: A](length: Int, elem: B): ArrayDeque[B] = ArrayDeque.from[B](iterator.padTo[B](length, elem))
  override def patch[B >: A](from: Int, other: IterableOnce[B]^, replaced: Int): ArrayDeque[B] =
    ArrayDeque.from[B](iterator.patch[B](from, other, replaced))
  override def concat[B >: A](that: IterableOnce[B]^): ArrayDeque[B] = ArrayDeque.from[B](iterator.concat[B](that))
  override def appended[B >: A](elem: B): ArrayDeque[B] = concat[B](Iterator.single[B](elem))
  override def prepended[B >: A](elem: B): ArrayDeque[B] = prependedAll[B](Iterator.single[B](elem))
  override def prependedAll[B >: A](prefix: IterableOnce[B]^): ArrayDeque[B] =
    ArrayDeque.from[B](prefix.iterator.concat[B](this))
  override def updated[B >: A](index: Int, elem: B): ArrayDeque[B] = ArrayDeque.from[B](withUpdate[B](index, elem))

object ArrayDeque:
  def empty[A]: ArrayDeque[A] = new ArrayDeque[A](0)
  def apply[A](elems: A*): ArrayDeque[A] = from[A](elems)
  def from[A](items: IterableOnce[A]^): ArrayDeque[A] = empty[A].addAll(items)
  def fill[A](n: Int)(elem: => A): ArrayDeque[A] = tabulate[A](n)(i => elem)
  def tabulate[A](n: Int)(f: Int => A): ArrayDeque[A] = from[A](Iterator.tabulate[A](n)(f))
  def range(start: Int, end: Int, step: Int = 1): ArrayDeque[Int] = from[Int](Range(start, end, step))
  def iterate[A](start: A, length: Int)(f: A => A): ArrayDeque[A] = from[A](Iterator.iterate[A](start)(f).take(length))
  def unfold[A, S](initial: S)(step: S => Option[(A, S)]): ArrayDeque[A] = from[A](Iterator.unfold[A, S](initial)(step))
  def concat[A](parts: Iterable[A]*): ArrayDeque[A] = from[A](parts.iterator.flatMap[A](part => part))
  def newBuilder[A]: Builder[A, ArrayDeque[A]] = builderOf[A, ArrayDeque[A]](items => from[A](items))
  def unapplySeq[A](seq: ArrayDeque[A]): ArrayDeque[A] = seq

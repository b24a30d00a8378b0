// The mutable queue.
package mutable

/** First in, first out. */
final class Queue[A](initialSize: Int = 16) extends RingBuffer[A](initialSize) with BufferOps[A, Queue[A]]:
  def addOne(elem: A): Queue[A] =
    addLast(elem)
    this
  def enqueue(elem: A): Queue[A] = addOne(elem)
  def enqueue(first: A, second: A, rest: A*): Queue[A] = addOne(first).addOne(second).addAll(rest)
  def enqueueAll(items: IterableOnce[A]^): Queue[A] = addAll(items)
  /** Panics if it is empty, as does `front`. */
  def dequeue(): A = removeHead()
  def front: A = head
  def dequeueWhile(p: A => Boolean): Seq[A] = removeHeadWhile(p)
  def dequeueFirst(p: A => Boolean): Option[A] = removeFirst(p, 0)
  def dequeueAll(p: A => Boolean): Seq[A] = removeAll(p)
  override protected[this] def fromSpecific(items: IterableOnce[A]^): Queue[A] = Queue.from[A](items)
  override protected def className: String = "Queue"
  private[scala] def itself: Queue[A] = this
  override def map[B](f: A => B): Queue[B] = Queue.from[B](iterator.map[B](f))
  override def flatMap[B](f: A => IterableOnce[B]^): Queue[B] = Queue.from[B](iterator.flatMap[B](f))
  override def collect[B](pf: PartialFunction[A, B]^): Queue[B] = Queue.from[B](iterator.collect[B](pf))
  override def ++[B >: A](that: IterableOnce[B]^): Queue[B] = Queue.from[B](this).addAll(that)
  override def zip[B](that: IterableOnce[B]^): Queue[(A, B)] = Queue.from[(A, B)](iterator.zip[B](that))
  override def zipWithIndex: Queue[(A, Int)] = zip[Int](Iterator.from(0))
  override def :+[B >: A](elem: B): Queue[B] = Queue.from[B](this).addOne(elem)
  override def +:[B >: A](elem: B): Queue[B] = Queue.empty[B].addOne(elem).addAll(this)
  override def flatten[B](using elements: Elements[A, B]): Queue[B] = flatMap[B](x => elements.of(x))
  override def scanLeft[B](z: B)(op: (B, A) => B): Queue[B] = Queue.from[B](iterator.scanLeft[B](z)(op))
  override def unzip[L, R](using isPair: A <:< (L, R)): (Queue[L], Queue[R]) =
    (map[L](x => isPair(x)._1), map[R](x => isPair(x)._2))
  override def transpose[B](using elements: Elements[A, B]): Queue[Queue[B]] =
    Queue.from[Queue[B]](columns[B](elements).map[Queue[B]](xs => Queue.from[B](xs)))
  override def appendedAll[B >: A](suffix: IterableOnce[B]^): Queue[B] = concat[B](suffix)
  override def :++[B >: A](suffix: IterableOnce[B]^): Queue[B] = concat[B](suffix)
  override def ++:[B >: A](prefix: IterableOnce[B]^): Queue[B] = prependedAll[B](prefix)
  override def padTo[B >: A](length: Int, elem: B): Queue[B] = Queue.from[B](iterator.padTo[B](length, elem))
  override def patch[B >: A](from: Int, other: IterableOnce[B]^, replaced: Int): Queue[B] =
    Queue.from[B](iterator.patch[B](from, other, replaced))
  override def concat[B >: A](that: IterableOnce[B]^): Queue[B] = Queue.from[B](iterator.concat[B](that))
  override def appended[B >: A](elem: B): Queue[B] = concat[B](Iterator.single[B](elem))
  override def prepended[B >: A](elem: B): Queue[B] = prependedAll[B](Iterator.single[B](elem))
  override def prependedAll[B >: A](prefix: IterableOnce[B]^): Queue[B] = Queue.from[B](prefix.iterator.concat[B](this))
  override def updated[B >: A](index: Int, elem: B): Queue[B] = Queue.from[B](withUpdate[B](index, elem))

object Queue:
  def empty[A]: Queue[A] = new Queue[A](0)
  def apply[A](elems: A*): Queue[A] = from[A](elems)
  def from[A](items: IterableOnce[A]^): Queue[A] = empty[A].addAll(items)
  def tabulate[A](n: Int)(f: Int => A): Queue[A] = from[A](Iterator.tabulate[A](n)(f))
  def fill[A](n: Int)(elem: => A): Queue[A] = tabulate[A](n)(i => elem)
  def range(start: Int, end: Int, step: Int = 1): Queue[Int] = from[Int](Range(start, end, step))
  def iterate[A](start: A, length: Int)(f: A => A): Queue[A] = from[A](Iterator.iterate[A](start)(f).take(length))
  def unfold[A, S](initial: S)(step: S => Option[(A, S)]): Queue[A] = from[A](Iterator.unfold[A, S](initial)(step))
  def concat[A](parts: Iterable[A]*): Queue[A] = from[A](parts.iterator.flatMap[A](part => part))
  def newBuilder[A]: Builder[A, Queue[A]] = builderOf[A, Queue[A]](items => from[A](items))
  def unapplySeq[A](seq: Queue[A]): Queue[A] = seq

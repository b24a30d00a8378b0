// The persistent queue.

/** An immutable first-in, first-out queue. `mutable.Queue` is the one that changes in place. */
final class Queue[+A] private[scala] (items: Vector[A]) extends Seq[A] with IndexedSeqOps[A, Queue[A]]:
  override protected[this] def fromSpecific(items: IterableOnce[A]^): Queue[A] = Queue.from[A](items)
  override protected def className: String = "Queue"
  def length: Int = items.length
  def apply(index: Int): A = items(index)
  override def iterator: Iterator[A] = items.iterator
  override def slice(from: Int, until: Int): Queue[A] = new Queue[A](items.slice(from, until))

  def front: A = head
  def enqueue[B >: A](elem: B): Queue[B] = appended[B](elem)
  def enqueueAll[B >: A](elems: IterableOnce[B]^): Queue[B] = concat[B](elems)
  /** The first element and the rest. Panics if it is empty. */
  def dequeue: (A, Queue[A]) = dequeueOption.getOrElse[(A, Queue[A])](noSuchElement("dequeue on empty queue"))
  def dequeueOption: Option[(A, Queue[A])] = headOption.map[(A, Queue[A])](first => (first, drop(1)))

  override def appended[B >: A](elem: B): Queue[B] = new Queue[B](items.appended[B](elem))
  override def prepended[B >: A](elem: B): Queue[B] = new Queue[B](items.prepended[B](elem))
  override def prependedAll[B >: A](prefix: IterableOnce[B]^): Queue[B] = new Queue[B](items.prependedAll[B](prefix))
  override def updated[B >: A](index: Int, elem: B): Queue[B] = new Queue[B](items.updated[B](index, elem))
  override def concat[B >: A](that: IterableOnce[B]^): Queue[B] = new Queue[B](items.concat[B](that))
  override def map[B](f: A => B): Queue[B] = Queue.from[B](iterator.map[B](f))
  override def flatMap[B](f: A => IterableOnce[B]^): Queue[B] = Queue.from[B](iterator.flatMap[B](f))
  override def ++[B >: A](that: IterableOnce[B]^): Queue[B] = concat[B](that)
  override def :+[B >: A](elem: B): Queue[B] = appended[B](elem)
  override def +:[B >: A](elem: B): Queue[B] = prepended[B](elem)
  override def flatten[B](using elements: Elements[A, B]): Queue[B] = flatMap[B](x => elements.of(x))
  override def collect[B](pf: PartialFunction[A, B]^): Queue[B] = Queue.from[B](iterator.collect[B](pf))
  override def zip[B](that: IterableOnce[B]^): Queue[(A, B)] = Queue.from[(A, B)](iterator.zip[B](that))
  override def zipWithIndex: Queue[(A, Int)] = zip[Int](Iterator.from(0))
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

object Queue:
  def empty[A]: Queue[A] = new Queue[A](Vector.empty[A])
  def apply[A](elems: A*): Queue[A] = from[A](elems)
  def from[A](items: IterableOnce[A]^): Queue[A] = new Queue[A](Vector.from[A](items))
  def tabulate[A](n: Int)(f: Int => A): Queue[A] = from[A](Iterator.tabulate[A](n)(f))
  def fill[A](n: Int)(elem: => A): Queue[A] = tabulate[A](n)(i => elem)
  def range(start: Int, end: Int, step: Int = 1): Queue[Int] = from[Int](Range(start, end, step))
  def iterate[A](start: A, length: Int)(f: A => A): Queue[A] = from[A](Iterator.iterate[A](start)(f).take(length))
  def unfold[A, S](initial: S)(step: S => Option[(A, S)]): Queue[A] = from[A](Iterator.unfold[A, S](initial)(step))
  def concat[A](parts: Iterable[A]*): Queue[A] = from[A](parts.iterator.flatMap[A](part => part))
  def newBuilder[A]: mutable.Builder[A, Queue[A]] = mutable.builderOf[A, Queue[A]](items => from[A](items))
  def unapplySeq[A](seq: Queue[A]): Queue[A] = seq

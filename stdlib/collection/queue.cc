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
  override def concat[B >: A](that: IterableOnce[B]^): Queue[B] = new Queue[B](items.concat[B](that))
  override def map[B](f: A => B): Queue[B] = Queue.from[B](iterator.map[B](f))
  override def flatMap[B](f: A => IterableOnce[B]^): Queue[B] = Queue.from[B](iterator.flatMap[B](f))
  override def ++[B >: A](that: IterableOnce[B]^): Queue[B] = concat[B](that)
  override def :+[B >: A](elem: B): Queue[B] = appended[B](elem)
  override def +:[B >: A](elem: B): Queue[B] = prepended[B](elem)

object Queue:
  def empty[A]: Queue[A] = new Queue[A](Vector.empty[A])
  def apply[A](elems: A*): Queue[A] = from[A](elems)
  def from[A](items: IterableOnce[A]^): Queue[A] = new Queue[A](Vector.from[A](items))

// The mutable stack.
package mutable

/** Last in, first out. The top has index 0. */
final class Stack[A](initialSize: Int = 16) extends RingBuffer[A](initialSize) with BufferOps[A, Stack[A]]:
  def addOne(elem: A): Stack[A] =
    addLast(elem)
    this
  def push(elem: A): Stack[A] =
    addFirst(elem)
    this
  def push(first: A, second: A, rest: A*): Stack[A] = push(first).push(second).pushAll(rest)
  def pushAll(items: IterableOnce[A]^): Stack[A] =
    List.from[A](items).foldLeft[Stack[A]](this)((stack, x) => stack.push(x))
  /** Panics if it is empty, as does `top`. */
  def pop(): A = removeHead()
  def top: A = head
  def popWhile(p: A => Boolean): Seq[A] = removeHeadWhile(p)
  def popAll(): Seq[A] = removeAll()
  override protected[this] def fromSpecific(items: IterableOnce[A]^): Stack[A] = Stack.from[A](items)
  override protected def className: String = "Stack"
  private[scala] def itself: Stack[A] = this
  override def map[B](f: A => B): Stack[B] = Stack.from[B](iterator.map[B](f))
  override def flatMap[B](f: A => IterableOnce[B]^): Stack[B] = Stack.from[B](iterator.flatMap[B](f))
  override def collect[B](pf: PartialFunction[A, B]^): Stack[B] = Stack.from[B](iterator.collect[B](pf))
  override def ++[B >: A](that: IterableOnce[B]^): Stack[B] = Stack.from[B](this).addAll(that)
  override def zip[B](that: IterableOnce[B]^): Stack[(A, B)] = Stack.from[(A, B)](iterator.zip[B](that))
  override def zipWithIndex: Stack[(A, Int)] = zip[Int](Iterator.from(0))
  override def :+[B >: A](elem: B): Stack[B] = Stack.from[B](this).addOne(elem)
  override def +:[B >: A](elem: B): Stack[B] = Stack.empty[B].addOne(elem).addAll(this)
  override def flatten[B](using elements: Elements[A, B]): Stack[B] = flatMap[B](x => elements.of(x))
  override def scanLeft[B](z: B)(op: (B, A) => B): Stack[B] = Stack.from[B](iterator.scanLeft[B](z)(op))
  override def unzip[L, R](using isPair: A <:< (L, R)): (Stack[L], Stack[R]) =
    (map[L](x => isPair(x)._1), map[R](x => isPair(x)._2))
  override def transpose[B](using elements: Elements[A, B]): Stack[Stack[B]] =
    Stack.from[Stack[B]](columns[B](elements).map[Stack[B]](xs => Stack.from[B](xs)))
  override def appendedAll[B >: A](suffix: IterableOnce[B]^): Stack[B] = concat[B](suffix)
  override def :++[B >: A](suffix: IterableOnce[B]^): Stack[B] = concat[B](suffix)
  override def ++:[B >: A](prefix: IterableOnce[B]^): Stack[B] = prependedAll[B](prefix)
  override def padTo[B >: A](length: Int, elem: B): Stack[B] = Stack.from[B](iterator.padTo[B](length, elem))
  override def patch[B >: A](from: Int, other: IterableOnce[B]^, replaced: Int): Stack[B] =
    Stack.from[B](iterator.patch[B](from, other, replaced))
  override def concat[B >: A](that: IterableOnce[B]^): Stack[B] = Stack.from[B](iterator.concat[B](that))
  override def appended[B >: A](elem: B): Stack[B] = concat[B](Iterator.single[B](elem))
  override def prepended[B >: A](elem: B): Stack[B] = prependedAll[B](Iterator.single[B](elem))
  override def prependedAll[B >: A](prefix: IterableOnce[B]^): Stack[B] = Stack.from[B](prefix.iterator.concat[B](this))
  override def updated[B >: A](index: Int, elem: B): Stack[B] = Stack.from[B](withUpdate[B](index, elem))

object Stack:
  def empty[A]: Stack[A] = new Stack[A](0)
  def apply[A](elems: A*): Stack[A] = from[A](elems)
  def from[A](items: IterableOnce[A]^): Stack[A] = empty[A].addAll(items)
  def tabulate[A](n: Int)(f: Int => A): Stack[A] = from[A](Iterator.tabulate[A](n)(f))
  def fill[A](n: Int)(elem: => A): Stack[A] = tabulate[A](n)(i => elem)
  def range(start: Int, end: Int, step: Int = 1): Stack[Int] = from[Int](Range(start, end, step))
  def iterate[A](start: A, length: Int)(f: A => A): Stack[A] = from[A](Iterator.iterate[A](start)(f).take(length))
  def unfold[A, S](initial: S)(step: S => Option[(A, S)]): Stack[A] = from[A](Iterator.unfold[A, S](initial)(step))
  def concat[A](parts: Iterable[A]*): Stack[A] = from[A](parts.iterator.flatMap[A](part => part))
  def newBuilder[A]: Builder[A, Stack[A]] = builderOf[A, Stack[A]](items => from[A](items))
  def unapplySeq[A](seq: Stack[A]): Stack[A] = seq

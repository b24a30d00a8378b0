// The storage of the sequences that change at both ends.
package mutable

/** Indexing, and adding or removing at either end, take amortised constant time. */
sealed abstract class RingBuffer[A](initialSize: Int) extends Buffer[A]:
  private var items: Array[A] = new Array[A](initialSize)
  private var first: Int = 0
  private var used: Int = 0

  final def length: Int = used
  final override def size: Int = used
  final override def isEmpty: Boolean = used == 0
  final def apply(index: Int): A = if index < 0 || index >= used then outOfBounds(index, used) else items(slot(index))
  final def update(index: Int, elem: A): Unit =
    if index < 0 || index >= used then outOfBounds(index, used) else items(slot(index)) = elem

  /** Panics if it is empty, as does `removeLast`. */
  final def removeHead(): A =
    if used == 0 then noSuchElement("empty collection")
    val removed = items(first)
    items.unset(first)
    first = slot(1)
    used -= 1
    removed
  final def removeLast(): A =
    if used == 0 then noSuchElement("empty collection")
    used -= 1
    val removed = items(slot(used))
    items.unset(slot(used))
    removed
  final def removeHeadOption(): Option[A] = if used == 0 then None else new Some[A](removeHead())
  final def removeLastOption(): Option[A] = if used == 0 then None else new Some[A](removeLast())
  final def removeHeadWhile(p: A => Boolean): Seq[A] = List.fill[A](segmentLength(p, 0))(removeHead())
  final def removeAll(): Seq[A] = removeHeadWhile(x => true)

  // Both of these move whichever side of the index is shorter.
  final def insertAll(index: Int, elems: IterableOnce[A]^): Unit =
    checkSpan(index, 0, used)
    val added = Array.from[A](elems)
    val after = used - index
    if index < after then
      added.foreach[Unit](x => addFirst(x))
      for i <- 0 until index do update(i, apply(i + added.length))
    else
      added.foreach[Unit](x => addLast(x))
      for i <- 1 to after do update(used - i, apply(used - i - added.length))
    for i <- 0 until added.length do update(index + i, added(i))
  final def remove(index: Int, count: Int): Unit =
    checkSpan(index, count, used)
    if index < used - index - count then
      for i <- 1 to index do update(index + count - i, apply(index - i))
      for i <- 0 until count do removeHead()
    else
      for i <- index until used - count do update(i, apply(i + count))
      for i <- 0 until count do removeLast()
  final override def insert(index: Int, elem: A): Unit =
    if index == 0 then addFirst(elem) else insertAll(index, Iterator.single[A](elem))

  private[scala] final def addLast(elem: A): Unit =
    if used == items.length then grow()
    items(slot(used)) = elem
    used += 1
  private[scala] final def addFirst(elem: A): Unit =
    if used == items.length then grow()
    first = (if first == 0 then items.length else first) - 1
    items(first) = elem
    used += 1

  private def slot(index: Int): Int =
    val wrapped = first - items.length + index
    if wrapped < 0 then first + index else wrapped

  private def grow(): Unit =
    val larger = new Array[A](grownCapacity(used))
    Array.copy[A](items, first, larger, 0, used - first)
    Array.copy[A](items, 0, larger, used - first, first)
    items = larger
    first = 0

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

object ArrayDeque:
  def empty[A]: ArrayDeque[A] = new ArrayDeque[A](0)
  def apply[A](elems: A*): ArrayDeque[A] = from[A](elems)
  def from[A](items: IterableOnce[A]^): ArrayDeque[A] = empty[A].addAll(items)
  def fill[A](n: Int)(elem: => A): ArrayDeque[A] = tabulate[A](n)(i => elem)
  def tabulate[A](n: Int)(f: Int => A): ArrayDeque[A] = from[A](Iterator.tabulate[A](n)(f))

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

object ListBuffer:
  def empty[A]: ListBuffer[A] = new ListBuffer[A](0)
  def apply[A](elems: A*): ListBuffer[A] = from[A](elems)
  def from[A](items: IterableOnce[A]^): ListBuffer[A] = empty[A].addAll(items)
  def fill[A](n: Int)(elem: => A): ListBuffer[A] = tabulate[A](n)(i => elem)
  def tabulate[A](n: Int)(f: Int => A): ListBuffer[A] = from[A](Iterator.tabulate[A](n)(f))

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
  def dequeueFirst(p: A => Boolean): Option[A] =
    val index = indexWhere(p, 0)
    if index < 0 then None else new Some[A](remove(index))
  def dequeueAll(p: A => Boolean): Seq[A] =
    val parts = toList.partition(p)
    clear()
    addAll(parts._2)
    parts._1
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

object Queue:
  def empty[A]: Queue[A] = new Queue[A](0)
  def apply[A](elems: A*): Queue[A] = from[A](elems)
  def from[A](items: IterableOnce[A]^): Queue[A] = empty[A].addAll(items)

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

object Stack:
  def empty[A]: Stack[A] = new Stack[A](0)
  def apply[A](elems: A*): Stack[A] = from[A](elems)
  def from[A](items: IterableOnce[A]^): Stack[A] = empty[A].addAll(items)

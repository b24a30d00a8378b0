// The growing array.
package mutable

/** Indexing takes constant time, and appending amortised constant time. */
final class ArrayBuffer[A](initialSize: Int = 16) extends Buffer[A] with BufferOps[A, ArrayBuffer[A]]:
  private var items: Array[A] = new Array[A](initialSize)
  private var used: Int = 0

  def length: Int = used
  override def size: Int = used
  override def isEmpty: Boolean = used == 0
  def apply(index: Int): A = if index < 0 || index >= used then outOfBounds(index, used) else items(index)
  def update(index: Int, elem: A): Unit =
    if index < 0 || index >= used then outOfBounds(index, used) else items(index) = elem
  def addOne(elem: A): ArrayBuffer[A] =
    if used == items.length then items = items.resized(grownCapacity(used))
    items(used) = elem
    used += 1
    this
  def insertAll(index: Int, elems: IterableOnce[A]^): Unit =
    checkSpan(index, 0, used)
    val added = Array.from[A](elems)
    while items.length - used < added.length do items = items.resized(grownCapacity(items.length))
    Array.copy[A](items, index, items, index + added.length, used - index)
    Array.copy[A](added, 0, items, index, added.length)
    used += added.length
  def remove(index: Int, count: Int): Unit =
    checkSpan(index, count, used)
    if index + count < used then Array.copy[A](items, index + count, items, index, used - index - count)
    val kept = used - count
    while used > kept do
      used -= 1
      items.unset(used)

  override def foreach[U](f: A => U): Unit =
    val limit = used
    var index = 0
    while index < limit do
      f(apply(index))
      index += 1
  override def foldLeft[B](z: B)(op: (B, A) => B): B =
    var result: B = z
    foreach[Unit](x => result = op(result, x))
    result

  override protected[this] def fromSpecific(items: IterableOnce[A]^): ArrayBuffer[A] = ArrayBuffer.from[A](items)
  override protected def className: String = "ArrayBuffer"
  private[scala] def itself: ArrayBuffer[A] = this
  override def map[B](f: A => B): ArrayBuffer[B] = ArrayBuffer.from[B](iterator.map[B](f))
  override def flatMap[B](f: A => IterableOnce[B]^): ArrayBuffer[B] = ArrayBuffer.from[B](iterator.flatMap[B](f))
  override def collect[B](pf: PartialFunction[A, B]^): ArrayBuffer[B] = ArrayBuffer.from[B](iterator.collect[B](pf))
  override def ++[B >: A](that: IterableOnce[B]^): ArrayBuffer[B] = ArrayBuffer.from[B](this).addAll(that)
  override def zip[B](that: IterableOnce[B]^): ArrayBuffer[(A, B)] = ArrayBuffer.from[(A, B)](iterator.zip[B](that))
  override def zipWithIndex: ArrayBuffer[(A, Int)] = zip[Int](Iterator.from(0))
  override def :+[B >: A](elem: B): ArrayBuffer[B] = ArrayBuffer.from[B](this).addOne(elem)
  override def +:[B >: A](elem: B): ArrayBuffer[B] = ArrayBuffer.empty[B].addOne(elem).addAll(this)

object ArrayBuffer:
  def empty[A]: ArrayBuffer[A] = new ArrayBuffer[A](0)
  def apply[A](elems: A*): ArrayBuffer[A] = from[A](elems)
  def from[A](items: IterableOnce[A]^): ArrayBuffer[A] = empty[A].addAll(items)
  def fill[A](n: Int)(elem: => A): ArrayBuffer[A] = tabulate[A](n)(i => elem)
  def tabulate[A](n: Int)(f: Int => A): ArrayBuffer[A] = from[A](Iterator.tabulate[A](n)(f))
  def range(start: Int, end: Int, step: Int = 1): ArrayBuffer[Int] = from[Int](Range(start, end, step))
  def unapplySeq[A](buffer: ArrayBuffer[A]): ArrayBuffer[A] = buffer

// What the mutable sequences share.
package mutable

/** The operations that change a sequence `C`. An index out of bounds panics. */
trait BufferOps[A, +C] extends IndexedSeqOps[A, C] with Growable[A, C]:
  protected[this] def fromSpecific(items: IterableOnce[A]^): C
  def update(index: Int, elem: A): Unit
  def insertAll(index: Int, items: IterableOnce[A]^): Unit
  def remove(index: Int, count: Int): Unit

  def remove(index: Int): A =
    val removed = apply(index)
    remove(index, 1)
    removed
  def insert(index: Int, elem: A): Unit = insertAll(index, Iterator.single[A](elem))
  def append(elem: A): C = addOne(elem)
  def append(first: A, second: A, rest: A*): C =
    addOne(first)
    addOne(second)
    addAll(rest)
  def appendAll(items: IterableOnce[A]^): C = addAll(items)
  def prepend(elem: A): C =
    insert(0, elem)
    itself
  def +=:(elem: A): C = prepend(elem)
  def prependAll(items: IterableOnce[A]^): C =
    insertAll(0, items)
    itself
  def ++=:(items: IterableOnce[A]^): C = prependAll(items)
  /** Removes the first occurrence, if there is one. */
  def subtractOne(elem: A): C =
    val index = indexOf[A](elem, 0)
    if index >= 0 then remove(index, 1)
    itself
  def -=(elem: A): C = subtractOne(elem)
  def subtractAll(items: IterableOnce[A]^): C =
    List.from[A](items).foreach[C](x => subtractOne(x))
    itself
  def --=(items: IterableOnce[A]^): C = subtractAll(items)
  def clear(): Unit = remove(0, length)
  def clone(): C = fromSpecific(this)

  def dropInPlace(n: Int): C =
    remove(0, clamp(n, 0, length))
    itself
  def takeInPlace(n: Int): C =
    val kept = clamp(n, 0, length)
    remove(kept, length - kept)
    itself
  def dropRightInPlace(n: Int): C = takeInPlace(length - n.max(0))
  def takeRightInPlace(n: Int): C = dropInPlace(length - n.max(0))
  def dropWhileInPlace(p: A => Boolean): C = dropInPlace(segmentLength(p, 0))
  def takeWhileInPlace(p: A => Boolean): C = takeInPlace(segmentLength(p, 0))
  def trimStart(n: Int): Unit = remove(0, clamp(n, 0, length))
  def trimEnd(n: Int): Unit = remove(length - clamp(n, 0, length), clamp(n, 0, length))
  def filterInPlace(p: A => Boolean): C = replaceWith(iterator.filter(p))
  def mapInPlace(f: A => A): C = replaceWith(iterator.map[A](f))
  def sortInPlace[B >: A]()(using ord: Ordering[B]^): C = sortInPlaceWith((a, b) => ord.lt(a, b))
  def sortInPlaceBy[B](f: A => B)(using ord: Ordering[B]^): C = sortInPlaceWith((a, b) => ord.lt(f(a), f(b)))
  def sortInPlaceWith(lessThan: (A, A) => Boolean): C =
    val items = toArray[A]
    sortStably[A](items, lessThan)
    replaceWith(new ArrayOps[A](items))

  /** `items` may be reading this buffer, but never behind the place that is being written. */
  private def replaceWith(items: IterableOnce[A]^): C =
    val count = items.iterator.foldLeft[Int](0): (index, x) =>
      update(index, x)
      index + 1
    takeInPlace(count)

/** Any mutable sequence. Its `toSeq` and `toIndexedSeq` make copies. */
trait Buffer[A] extends IndexedSeq[A] with BufferOps[A, Buffer[A]]:
  override protected[this] def fromSpecific(items: IterableOnce[A]^): Buffer[A] = ArrayBuffer.from[A](items)
  override def toSeq: Seq[A] = toList
  override def toIndexedSeq: IndexedSeq[A] = toVector
  override def map[B](f: A => B): Buffer[B] = ArrayBuffer.from[B](iterator.map[B](f))

/** Makes `ArrayBuffer`s. */
object Buffer:
  def empty[A]: Buffer[A] = ArrayBuffer.empty[A]
  def apply[A](elems: A*): Buffer[A] = ArrayBuffer.from[A](elems)
  def from[A](items: IterableOnce[A]^): Buffer[A] = ArrayBuffer.from[A](items)

private[scala] def checkSpan(index: Int, count: Int, length: Int): Unit =
  if count < 0 then illegalArgument("negative count " + count)
  if index < 0 || index > length then outOfBounds(index, length)
  if count > length - index then outOfBounds(length, length)

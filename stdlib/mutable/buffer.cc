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
  def flatMapInPlace(f: A => IterableOnce[A]^): C = patchInPlace(0, iterator.flatMap[A](f), length)
  def patchInPlace(from: Int, other: IterableOnce[A]^, replaced: Int): C =
    val added = new ArrayOps[A](Array.from[A](other))
    val start = clamp(from, 0, length)
    remove(start, clamp(replaced, 0, length - start))
    insertAll(start, added)
    itself
  def padToInPlace(length: Int, elem: A): C = addAll(Iterator.fill[A](length.max(0) - this.length)(elem))
  def sliceInPlace(from: Int, until: Int): C =
    takeInPlace(until)
    dropInPlace(from)
  def sortInPlace[B >: A]()(using ord: Ordering[B]^): C = sortInPlaceBy[B](x => x)(using ord)
  def sortInPlaceBy[B](f: A => B)(using ord: Ordering[B]^): C =
    val items = toArray[A]
    sortByKey[A, B](items, f, ord)
    replaceWith(new ArrayOps[A](items))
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
  override def flatMap[B](f: A => IterableOnce[B]^): Buffer[B] = Buffer.from[B](iterator.flatMap[B](f))
  override def flatten[B](using elements: Elements[A, B]): Buffer[B] = flatMap[B](x => elements.of(x))
  override def collect[B](pf: PartialFunction[A, B]^): Buffer[B] = Buffer.from[B](iterator.collect[B](pf))
  override def ++[B >: A](that: IterableOnce[B]^): Buffer[B] = concat[B](that)
  override def zip[B](that: IterableOnce[B]^): Buffer[(A, B)] = Buffer.from[(A, B)](iterator.zip[B](that))
  override def zipWithIndex: Buffer[(A, Int)] = zip[Int](Iterator.from(0))
  override def scanLeft[B](z: B)(op: (B, A) => B): Buffer[B] = Buffer.from[B](iterator.scanLeft[B](z)(op))
  override def unzip[L, R](using isPair: A <:< (L, R)): (Buffer[L], Buffer[R]) =
    (map[L](x => isPair(x)._1), map[R](x => isPair(x)._2))
  override def :+[B >: A](elem: B): Buffer[B] = appended[B](elem)
  override def +:[B >: A](elem: B): Buffer[B] = prepended[B](elem)
  override def appendedAll[B >: A](suffix: IterableOnce[B]^): Buffer[B] = concat[B](suffix)
  override def :++[B >: A](suffix: IterableOnce[B]^): Buffer[B] = concat[B](suffix)
  override def ++:[B >: A](prefix: IterableOnce[B]^): Buffer[B] = prependedAll[B](prefix)
  override def padTo[B >: A](length: Int, elem: B): Buffer[B] = Buffer.from[B](iterator.padTo[B](length, elem))
  override def patch[B >: A](from: Int, other: IterableOnce[B]^, replaced: Int): Buffer[B] =
    Buffer.from[B](iterator.patch[B](from, other, replaced))
  override def concat[B >: A](that: IterableOnce[B]^): Buffer[B] = Buffer.from[B](iterator.concat[B](that))
  override def appended[B >: A](elem: B): Buffer[B] = concat[B](Iterator.single[B](elem))
  override def prepended[B >: A](elem: B): Buffer[B] = prependedAll[B](Iterator.single[B](elem))
  override def prependedAll[B >: A](prefix: IterableOnce[B]^): Buffer[B] =
    Buffer.from[B](prefix.iterator.concat[B](this))
  override def updated[B >: A](index: Int, elem: B): Buffer[B] = Buffer.from[B](withUpdate[B](index, elem))

/** Makes `ArrayBuffer`s. */
object Buffer:
  def empty[A]: Buffer[A] = ArrayBuffer.empty[A]
  def apply[A](elems: A*): Buffer[A] = ArrayBuffer.from[A](elems)
  def from[A](items: IterableOnce[A]^): Buffer[A] = ArrayBuffer.from[A](items)
  def tabulate[A](n: Int)(f: Int => A): Buffer[A] = from[A](Iterator.tabulate[A](n)(f))
  def tabulate[A](rows: Int, columns: Int)(f: (Int, Int) => A): Buffer[Buffer[A]] =
    tabulate[Buffer[A]](rows)(row => tabulate[A](columns)(column => f(row, column)))
  def fill[A](n: Int)(elem: => A): Buffer[A] = tabulate[A](n)(i => elem)
  def fill[A](rows: Int, columns: Int)(elem: => A): Buffer[Buffer[A]] = tabulate[A](rows, columns)((i, j) => elem)
  def range(start: Int, end: Int, step: Int = 1): Buffer[Int] = from[Int](Range(start, end, step))
  def iterate[A](start: A, length: Int)(f: A => A): Buffer[A] = from[A](Iterator.iterate[A](start)(f).take(length))
  def unfold[A, S](initial: S)(step: S => Option[(A, S)]): Buffer[A] = from[A](Iterator.unfold[A, S](initial)(step))
  def concat[A](parts: Iterable[A]*): Buffer[A] = from[A](parts.iterator.flatMap[A](part => part))
  def newBuilder[A]: Builder[A, Buffer[A]] = builderOf[A, Buffer[A]](items => from[A](items))
  def unapplySeq[A](seq: Buffer[A]): Buffer[A] = seq

private[scala] def checkSpan(index: Int, count: Int, length: Int): Unit =
  if count < 0 then illegalArgument("negative count " + count)
  if index < 0 || index > length then outOfBounds(index, length)
  if count > length - index then outOfBounds(length, length)

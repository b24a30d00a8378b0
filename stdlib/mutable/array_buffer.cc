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
    if used == items.length then items = items.grown
    items(used) = elem
    used += 1
    this
  def insertAll(index: Int, elems: IterableOnce[A]^): Unit =
    checkSpan(index, 0, used)
    val added = Array.from[A](elems)
    while items.length - used < added.length do items = items.grown
    Array.copy[A](items, index, items, index + added.length, used - index)
    Array.copy[A](added, 0, items, index, added.length)
    used += added.length
  override def remove(index: Int): A =
    val removed = apply(index)
    used -= 1
    if index < used then Array.copy[A](items, index + 1, items, index, used - index)
    items.unset(used)
    removed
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
  override def flatten[B](using elements: Elements[A, B]): ArrayBuffer[B] = flatMap[B](x => elements.of(x))
  override def lazyZip[B](that: IterableOnce[B]^): ArrayBuffer[(A, B)] = zip[B](that)
  override def zipAll[A1 >: A, B](that: IterableOnce[B]^, thisElem: A1, thatElem: B): ArrayBuffer[(A1, B)] =
    ArrayBuffer.from[(A1, B)](iterator.zipAll[A1, B](that, thisElem, thatElem))
  override def scan[B >: A](z: B)(op: (B, B) => B): ArrayBuffer[B] = scanLeft[B](z)((result, x) => op(result, x))
  override def scanLeft[B](z: B)(op: (B, A) => B): ArrayBuffer[B] = ArrayBuffer.from[B](iterator.scanLeft[B](z)(op))
  override def scanRight[B](z: B)(op: (A, B) => B): ArrayBuffer[B] = ArrayBuffer.from[B](scannedRight[B](z, op))
  override def unzip[L, R](using isPair: A <:< (L, R)): (ArrayBuffer[L], ArrayBuffer[R]) =
    (map[L](x => isPair(x)._1), map[R](x => isPair(x)._2))
  override def unzip3[L, M, R](using isTriple: A <:< (L, M, R)): (ArrayBuffer[L], ArrayBuffer[M], ArrayBuffer[R]) =
    (map[L](x => isTriple(x)._1), map[M](x => isTriple(x)._2), map[R](x => isTriple(x)._3))
  override def partitionMap[L, R](f: A => Either[L, R]): (ArrayBuffer[L], ArrayBuffer[R]) =
    separated[L, R, ArrayBuffer[L], ArrayBuffer[R]](f, xs => ArrayBuffer.from[L](xs), xs => ArrayBuffer.from[R](xs))
  override def groupMap[K, B](key: A => K)(f: A => B): scala.Map[K, ArrayBuffer[B]] =
    groupedInto[K, B, ArrayBuffer[B]](scala.Map.empty[K, ArrayBuffer[B]], key, f, xs => ArrayBuffer.from[B](xs))
  override def transpose[B](using elements: Elements[A, B]): ArrayBuffer[ArrayBuffer[B]] =
    ArrayBuffer.from[ArrayBuffer[B]](columns[B](elements).map[ArrayBuffer[B]](xs => ArrayBuffer.from[B](xs)))
  override def appendedAll[B >: A](suffix: IterableOnce[B]^): ArrayBuffer[B] = concat[B](suffix)
  override def :++[B >: A](suffix: IterableOnce[B]^): ArrayBuffer[B] = concat[B](suffix)
  override def ++:[B >: A](prefix: IterableOnce[B]^): ArrayBuffer[B] = prependedAll[B](prefix)
  override def padTo[B >: A](length: Int, elem: B): ArrayBuffer[B] =
    ArrayBuffer.from[B](iterator.padTo[B](length, elem))
  override def patch[B >: A](from: Int, other: IterableOnce[B]^, replaced: Int): ArrayBuffer[B] =
    ArrayBuffer.from[B](iterator.patch[B](from, other, replaced))
  override def concat[B >: A](that: IterableOnce[B]^): ArrayBuffer[B] = ArrayBuffer.from[B](iterator.concat[B](that))
  override def appended[B >: A](elem: B): ArrayBuffer[B] = concat[B](Iterator.single[B](elem))
  override def prepended[B >: A](elem: B): ArrayBuffer[B] = prependedAll[B](Iterator.single[B](elem))
  override def prependedAll[B >: A](prefix: IterableOnce[B]^): ArrayBuffer[B] =
    ArrayBuffer.from[B](prefix.iterator.concat[B](this))
  override def updated[B >: A](index: Int, elem: B): ArrayBuffer[B] = ArrayBuffer.from[B](withUpdate[B](index, elem))

  /** These two change nothing that a program can see. */
  def ensureSize(size: Int): Unit = if size > items.length then items = items.resized(size)
  def trimToSize(): Unit = items = items.resized(used)

object ArrayBuffer:
  def empty[A]: ArrayBuffer[A] = new ArrayBuffer[A](0)
  def apply[A](elems: A*): ArrayBuffer[A] = from[A](elems)
  def from[A](items: IterableOnce[A]^): ArrayBuffer[A] = empty[A].addAll(items)
  def fill[A](n: Int)(elem: => A): ArrayBuffer[A] = tabulate[A](n)(i => elem)
  def tabulate[A](n: Int)(f: Int => A): ArrayBuffer[A] = from[A](Iterator.tabulate[A](n)(f))
  def range(start: Int, end: Int, step: Int = 1): ArrayBuffer[Int] = from[Int](Range(start, end, step))
  def unapplySeq[A](buffer: ArrayBuffer[A]): ArrayBuffer[A] = buffer
  def tabulate[A](rows: Int, columns: Int)(f: (Int, Int) => A): ArrayBuffer[ArrayBuffer[A]] =
    tabulate[ArrayBuffer[A]](rows)(row => tabulate[A](columns)(column => f(row, column)))
  def tabulate[A](n1: Int, n2: Int, n3: Int)(f: (Int, Int, Int) => A): ArrayBuffer[ArrayBuffer[ArrayBuffer[A]]] =
    tabulate[ArrayBuffer[ArrayBuffer[A]]](n1)(i => tabulate[A](n2, n3)((j, k) => f(i, j, k)))
  def fill[A](rows: Int, columns: Int)(elem: => A): ArrayBuffer[ArrayBuffer[A]] =
    tabulate[A](rows, columns)((i, j) => elem)
  def fill[A](n1: Int, n2: Int, n3: Int)(elem: => A): ArrayBuffer[ArrayBuffer[ArrayBuffer[A]]] =
    tabulate[A](n1, n2, n3)((i, j, k) => elem)
  def range(start: Long, end: Long, step: Long = 1L): ArrayBuffer[Long] = from[Long](start.until(end, step))
  def range(start: Char, end: Char): ArrayBuffer[Char] = from[Char](start.until(end))
  def iterate[A](start: A, length: Int)(f: A => A): ArrayBuffer[A] = from[A](Iterator.iterate[A](start)(f).take(length))
  def unfold[A, S](initial: S)(step: S => Option[(A, S)]): ArrayBuffer[A] =
    from[A](Iterator.unfold[A, S](initial)(step))
  def concat[A](parts: Iterable[A]*): ArrayBuffer[A] = from[A](parts.iterator.flatMap[A](part => part))
  def newBuilder[A]: Builder[A, ArrayBuffer[A]] = builderOf[A, ArrayBuffer[A]](items => from[A](items))

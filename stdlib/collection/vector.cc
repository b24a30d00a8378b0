// The persistent indexed sequence. A vector is a front chunk, a vector of full chunks, and a back chunk, each chunk of
// at most 32 elements. So each level of nesting is 32 times shorter than the one around it.
//
// Most vectors are made at once and then only read. Those are flat, and get chunks when they are first changed.

/** An immutable sequence. Indexing, updating, slicing and adding at either end take time logarithmic to base 32. */
sealed abstract class Vector[+A] extends IndexedSeq[A] with IndexedSeqOps[A, Vector[A]]:
  override protected[this] def fromSpecific(items: IterableOnce[A]^): Vector[A] = Vector.from[A](items)
  override protected def className: String = "Vector"

  final def apply(index: Int): A = this match
    case flat: FlatVector[A] if index >= 0 && index < flat.length => flat.items(index)
    case _ => elementAt[A](this, index)
  final override def iterator: Iterator[A] = new VectorIterator[A](this)
  private[scala] final override def collectedVector: Vector[A] = this
  final def withFilter(p: A => Boolean): GuardedVector[A]^{p} = new GuardedVector[A](this, p)

  final override def slice(from: Int, until: Int): Vector[A] =
    val start = clamp(from, 0, length)
    val end = clamp(until, start, length)
    this match
      case _ if start == end => EmptyVector
      case _ if end - start == length => this
      case flat: FlatVector[A] if end - start <= 32 => new FlatVector[A](frozenSlice[A](flat.items, start, end))
      case _ => dropFirst[A](takeFirst[A](inChunks, end), start)
  final override def updated[B >: A](index: Int, elem: B): Vector[B] =
    if index < 0 || index >= length then outOfBounds(index, length)
    this match
      // Up to this length, one copy costs about as much as those of a chunk and of the path to it.
      case flat: FlatVector[A] if length <= 96 => new FlatVector[B](frozenUpdated[B](flat.items, index, elem))
      case _ => replaceAt[B](inChunks, index, elem)
  final override def appended[B >: A](elem: B): Vector[B] = this match
    case flat: FlatVector[A] if length < 32 => new FlatVector[B](frozenInserted[B](flat.items, length, elem))
    case _ => if length == 0 then new FlatVector[B](frozenOne[B](elem)) else addLast[B](inChunks, elem)
  final override def prepended[B >: A](elem: B): Vector[B] = addFirst[B](inChunks, elem)
  // Adding one element copies a chunk, so that way only pays for a short addition.
  final override def concat[B >: A](that: IterableOnce[B]^): Vector[B] =
    val suffix = Vector.from[B](that)
    if suffix.length <= length / 16 then suffix.foldLeft[Vector[B]](this)((result, x) => result.appended[B](x))
    else if length <= suffix.length / 16 then
      reverseIterator.foldLeft[Vector[B]](suffix)((result, x) => result.prepended[B](x))
    else
      val left = iterator
      val right = suffix.iterator
      Vector.tabulate[B](length + suffix.length)(i => if left.hasNext then left.next() else right.next())
  final override def prependedAll[B >: A](prefix: IterableOnce[B]^): Vector[B] = Vector.from[B](prefix).concat[B](this)

  override def map[B](f: A => B): Vector[B] = Vector.from[B](iterator.map[B](f))
  override def flatMap[B](f: A => IterableOnce[B]^): Vector[B] = Vector.from[B](iterator.flatMap[B](f))
  override def flatten[B](using elements: Elements[A, B]): Vector[B] = flatMap[B](x => elements.of(x))
  override def collect[B](pf: PartialFunction[A, B]^): Vector[B] = Vector.from[B](iterator.collect[B](pf))
  override def ++[B >: A](that: IterableOnce[B]^): Vector[B] = concat[B](that)
  override def zip[B](that: IterableOnce[B]^): Vector[(A, B)] = Vector.from[(A, B)](iterator.zip[B](that))
  override def lazyZip[B](that: IterableOnce[B]^): Vector[(A, B)] = zip[B](that)
  override def zipWithIndex: Vector[(A, Int)] = zip[Int](Iterator.from(0))
  override def zipAll[A1 >: A, B](that: IterableOnce[B]^, thisElem: A1, thatElem: B): Vector[(A1, B)] =
    Vector.from[(A1, B)](iterator.zipAll[A1, B](that, thisElem, thatElem))
  override def scan[B >: A](z: B)(op: (B, B) => B): Vector[B] = scanLeft[B](z)((result, x) => op(result, x))
  override def scanLeft[B](z: B)(op: (B, A) => B): Vector[B] = Vector.from[B](iterator.scanLeft[B](z)(op))
  override def scanRight[B](z: B)(op: (A, B) => B): Vector[B] = Vector.from[B](scannedRight[B](z, op))
  override def unzip[L, R](using isPair: A <:< (L, R)): (Vector[L], Vector[R]) =
    (map[L](x => isPair(x)._1), map[R](x => isPair(x)._2))
  override def unzip3[L, M, R](using isTriple: A <:< (L, M, R)): (Vector[L], Vector[M], Vector[R]) =
    (map[L](x => isTriple(x)._1), map[M](x => isTriple(x)._2), map[R](x => isTriple(x)._3))
  override def partitionMap[L, R](f: A => Either[L, R]): (Vector[L], Vector[R]) =
    separated[L, R, Vector[L], Vector[R]](f, xs => Vector.from[L](xs), xs => Vector.from[R](xs))
  override def groupMap[K, B](key: A => K)(f: A => B): Map[K, Vector[B]] =
    groupedInto[K, B, Vector[B]](Map.empty[K, Vector[B]], key, f, xs => Vector.from[B](xs))
  override def transpose[B](using elements: Elements[A, B]): Vector[Vector[B]] =
    Vector.from[Vector[B]](columns[B](elements).map[Vector[B]](xs => Vector.from[B](xs)))
  override def :+[B >: A](elem: B): Vector[B] = appended[B](elem)
  override def +:[B >: A](elem: B): Vector[B] = prepended[B](elem)
  override def appendedAll[B >: A](suffix: IterableOnce[B]^): Vector[B] = concat[B](suffix)
  override def :++[B >: A](suffix: IterableOnce[B]^): Vector[B] = concat[B](suffix)
  override def ++:[B >: A](prefix: IterableOnce[B]^): Vector[B] = prependedAll[B](prefix)
  override def padTo[B >: A](length: Int, elem: B): Vector[B] = Vector.from[B](iterator.padTo[B](length, elem))
  override def patch[B >: A](from: Int, other: IterableOnce[B]^, replaced: Int): Vector[B] =
    take(from).concat[B](other).concat[B](drop(from).drop(replaced))

  private def inChunks: Vector[A] = this match
    case flat: FlatVector[A] => flat.chunks
    case _ => this

private[scala] object EmptyVector extends Vector[Nothing]:
  def length: Int = 0

/** Never empty. */
private[scala] final class FlatVector[+A](val items: Frozen[A]) extends Vector[A]:
  private var remembered: Vector[A] = EmptyVector
  def length: Int = items.length
  /** They are made only once, so they cost no more than the vector did, however often it is changed. */
  @noinline def chunks: Vector[A] =
    if length <= 32 then oneChunk[A](items)
    else
      if remembered.eq(EmptyVector) then remembered = chunked[A](Array.tabulate[A](length)(index => items(index)))
      remembered

private[scala] def vectorOf[A](items: Array[A]): Vector[A] =
  if items.length == 0 then EmptyVector else new FlatVector[A](frozenCopy[A](items))

/** Never empty, though any of its three parts may be. */
private[scala] final class Chunks[+A](
    val front: Frozen[A], val middle: Vector[Frozen[A]], val back: Frozen[A], val length: Int) extends Vector[A]:
  /** The index of the first element of `back`. */
  def backStart: Int = length - back.length

object Vector:
  def empty[A]: Vector[A] = EmptyVector
  def apply[A](elems: A*): Vector[A] = from[A](elems)
  def from[A](items: IterableOnce[A]^): Vector[A] = items.collectedVector
  def tabulate[A](n: Int)(f: Int => A): Vector[A] = vectorOf[A](Array.tabulate[A](n)(f))
  def tabulate[A](rows: Int, columns: Int)(f: (Int, Int) => A): Vector[Vector[A]] =
    tabulate[Vector[A]](rows)(row => tabulate[A](columns)(column => f(row, column)))
  /** Evaluates `elem` anew for each element. */
  def fill[A](n: Int)(elem: => A): Vector[A] = tabulate[A](n)(i => elem)
  def fill[A](rows: Int, columns: Int)(elem: => A): Vector[Vector[A]] =
    tabulate[A](rows, columns)((row, column) => elem)
  def range(start: Int, end: Int, step: Int = 1): Vector[Int] = vectorOf[Int](Array.range(start, end, step))
  def iterate[A](start: A, length: Int)(f: A => A): Vector[A] = from[A](Iterator.iterate[A](start)(f).take(length))
  def unfold[A, S](initial: S)(step: S => Option[(A, S)]): Vector[A] = from[A](Iterator.unfold[A, S](initial)(step))
  def concat[A](parts: Iterable[A]*): Vector[A] = from[A](parts.iterator.flatMap[A](part => part))
  def newBuilder[A]: mutable.Builder[A, Vector[A]] = mutable.builderOf[A, Vector[A]](items => from[A](items))
  def unapplySeq[A](vector: Vector[A]): Vector[A] = vector
  def tabulate[A](n1: Int, n2: Int, n3: Int)(f: (Int, Int, Int) => A): Vector[Vector[Vector[A]]] =
    tabulate[Vector[Vector[A]]](n1)(i => tabulate[A](n2, n3)((j, k) => f(i, j, k)))
  def tabulate[A](n1: Int, n2: Int, n3: Int, n4: Int)(f: (Int, Int, Int, Int) => A): Vector[Vector[Vector[Vector[A]]]] =
    tabulate[Vector[Vector[Vector[A]]]](n1)(i => tabulate[A](n2, n3, n4)((j, k, l) => f(i, j, k, l)))
  def fill[A](n1: Int, n2: Int, n3: Int, n4: Int)(elem: => A): Vector[Vector[Vector[Vector[A]]]] =
    tabulate[A](n1, n2, n3, n4)((i, j, k, l) => elem)
  def fill[A](n1: Int, n2: Int, n3: Int)(elem: => A): Vector[Vector[Vector[A]]] =
    tabulate[A](n1, n2, n3)((i, j, k) => elem)
  def range(start: Long, end: Long, step: Long = 1L): Vector[Long] = from[Long](start.until(end, step))
  def range(start: Char, end: Char): Vector[Char] = from[Char](start.until(end))

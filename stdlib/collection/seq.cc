// The common supertypes of the sequences.

/** Any strict sequence, mutable ones included. Two are equal if they have equal elements in the same order. */
trait Seq[+A] extends Iterable[A] with SeqOps[A, Seq[A]]:
  override protected[this] def fromSpecific(items: IterableOnce[A]^): Seq[A] = List.from[A](items)
  override protected def className: String = "Seq"
  override def toSeq: Seq[A] = this

  override def toString: String = printedForm
  override def hashCode: Int = orderedHash(this)
  override def equals(other: Any): Boolean = other match
    case that: Seq[?] => this.eq(that) || sameElements[Any](that)
    case _ => false

  override def map[B](f: A => B): Seq[B] = Seq.from[B](iterator.map[B](f))
  override def flatMap[B](f: A => IterableOnce[B]^): Seq[B] = Seq.from[B](iterator.flatMap[B](f))
  override def flatten[B](using elements: Elements[A, B]): Seq[B] = flatMap[B](x => elements.of(x))
  override def collect[B](pf: PartialFunction[A, B]^): Seq[B] = Seq.from[B](iterator.collect[B](pf))
  override def concat[B >: A](that: IterableOnce[B]^): Seq[B] = Seq.from[B](iterator.concat[B](that))
  override def ++[B >: A](that: IterableOnce[B]^): Seq[B] = concat[B](that)
  override def zip[B](that: IterableOnce[B]^): Seq[(A, B)] = Seq.from[(A, B)](iterator.zip[B](that))
  override def lazyZip[B](that: IterableOnce[B]^): Seq[(A, B)] = zip[B](that)
  override def zipWithIndex: Seq[(A, Int)] = zip[Int](Iterator.from(0))
  override def zipAll[A1 >: A, B](that: IterableOnce[B]^, thisElem: A1, thatElem: B): Seq[(A1, B)] =
    Seq.from[(A1, B)](iterator.zipAll[A1, B](that, thisElem, thatElem))
  override def scan[B >: A](z: B)(op: (B, B) => B): Seq[B] = scanLeft[B](z)((result, x) => op(result, x))
  override def scanLeft[B](z: B)(op: (B, A) => B): Seq[B] = Seq.from[B](iterator.scanLeft[B](z)(op))
  override def scanRight[B](z: B)(op: (A, B) => B): Seq[B] = Seq.from[B](scannedRight[B](z, op))
  override def unzip[L, R](using isPair: A <:< (L, R)): (Seq[L], Seq[R]) =
    (map[L](x => isPair(x)._1), map[R](x => isPair(x)._2))
  override def unzip3[L, M, R](using isTriple: A <:< (L, M, R)): (Seq[L], Seq[M], Seq[R]) =
    (map[L](x => isTriple(x)._1), map[M](x => isTriple(x)._2), map[R](x => isTriple(x)._3))
  override def partitionMap[L, R](f: A => Either[L, R]): (Seq[L], Seq[R]) =
    separated[L, R, Seq[L], Seq[R]](f, xs => Seq.from[L](xs), xs => Seq.from[R](xs))
  override def groupMap[K, B](key: A => K)(f: A => B): Map[K, Seq[B]] =
    groupedInto[K, B, Seq[B]](Map.empty[K, Seq[B]], key, f, xs => Seq.from[B](xs))
  override def transpose[B](using elements: Elements[A, B]): Seq[Seq[B]] =
    Seq.from[Seq[B]](columns[B](elements).map[Seq[B]](xs => Seq.from[B](xs)))
  def appended[B >: A](elem: B): Seq[B] = concat[B](Iterator.single[B](elem))
  def :+[B >: A](elem: B): Seq[B] = appended[B](elem)
  def prepended[B >: A](elem: B): Seq[B] = prependedAll[B](Iterator.single[B](elem))
  def +:[B >: A](elem: B): Seq[B] = prepended[B](elem)
  def appendedAll[B >: A](suffix: IterableOnce[B]^): Seq[B] = concat[B](suffix)
  def :++[B >: A](suffix: IterableOnce[B]^): Seq[B] = concat[B](suffix)
  def prependedAll[B >: A](prefix: IterableOnce[B]^): Seq[B] = Seq.from[B](prefix.iterator.concat[B](this))
  def ++:[B >: A](prefix: IterableOnce[B]^): Seq[B] = prependedAll[B](prefix)
  def updated[B >: A](index: Int, elem: B): Seq[B] = Seq.from[B](withUpdate[B](index, elem))
  def padTo[B >: A](length: Int, elem: B): Seq[B] = Seq.from[B](iterator.padTo[B](length, elem))
  def patch[B >: A](from: Int, other: IterableOnce[B]^, replaced: Int): Seq[B] =
    Seq.from[B](iterator.patch[B](from, other, replaced))

/** Makes `List`s. */
object Seq:
  def empty[A]: Seq[A] = Nil
  def apply[A](elems: A*): Seq[A] = elems.toList
  def from[A](items: IterableOnce[A]^): Seq[A] = List.from[A](items)
  def fill[A](n: Int)(elem: => A): Seq[A] = List.tabulate[A](n)(i => elem)
  def tabulate[A](n: Int)(f: Int => A): Seq[A] = List.tabulate[A](n)(f)
  def fill[A](rows: Int, columns: Int)(elem: => A): Seq[Seq[A]] = List.fill[A](rows, columns)(elem)
  def tabulate[A](rows: Int, columns: Int)(f: (Int, Int) => A): Seq[Seq[A]] = List.tabulate[A](rows, columns)(f)
  def iterate[A](start: A, length: Int)(f: A => A): Seq[A] = List.iterate[A](start, length)(f)
  def range(start: Int, end: Int, step: Int = 1): Seq[Int] = Range(start, end, step).toList
  def newBuilder[A]: mutable.Builder[A, Seq[A]] = mutable.builderOf[A, Seq[A]](items => items.toList)
  def unapplySeq[A](seq: Seq[A]): Seq[A] = seq
  def tabulate[A](n1: Int, n2: Int, n3: Int)(f: (Int, Int, Int) => A): Seq[Seq[Seq[A]]] =
    tabulate[Seq[Seq[A]]](n1)(i => tabulate[A](n2, n3)((j, k) => f(i, j, k)))
  def tabulate[A](n1: Int, n2: Int, n3: Int, n4: Int)(f: (Int, Int, Int, Int) => A): Seq[Seq[Seq[Seq[A]]]] =
    tabulate[Seq[Seq[Seq[A]]]](n1)(i => tabulate[A](n2, n3, n4)((j, k, l) => f(i, j, k, l)))
  def fill[A](n1: Int, n2: Int, n3: Int, n4: Int)(elem: => A): Seq[Seq[Seq[Seq[A]]]] =
    tabulate[A](n1, n2, n3, n4)((i, j, k, l) => elem)
  def fill[A](n1: Int, n2: Int, n3: Int)(elem: => A): Seq[Seq[Seq[A]]] = tabulate[A](n1, n2, n3)((i, j, k) => elem)
  def range(start: Long, end: Long, step: Long = 1L): Seq[Long] = from[Long](start.until(end, step))
  def range(start: Char, end: Char): Seq[Char] = from[Char](start.until(end))
  def unfold[A, S](initial: S)(step: S => Option[(A, S)]): Seq[A] = from[A](Iterator.unfold[A, S](initial)(step))
  def concat[A](parts: Iterable[A]*): Seq[A] = from[A](parts.iterator.flatMap[A](part => part))

/** A sequence with fast `length` and `apply`. */
trait IndexedSeq[+A] extends Seq[A] with IndexedSeqOps[A, IndexedSeq[A]]:
  override protected[this] def fromSpecific(items: IterableOnce[A]^): IndexedSeq[A] = Vector.from[A](items)
  override protected def className: String = "IndexedSeq"
  override def toIndexedSeq: IndexedSeq[A] = this

  override def map[B](f: A => B): IndexedSeq[B] = IndexedSeq.from[B](iterator.map[B](f))
  override def flatMap[B](f: A => IterableOnce[B]^): IndexedSeq[B] = IndexedSeq.from[B](iterator.flatMap[B](f))
  override def flatten[B](using elements: Elements[A, B]): IndexedSeq[B] = flatMap[B](x => elements.of(x))
  override def collect[B](pf: PartialFunction[A, B]^): IndexedSeq[B] = IndexedSeq.from[B](iterator.collect[B](pf))
  override def concat[B >: A](that: IterableOnce[B]^): IndexedSeq[B] = IndexedSeq.from[B](iterator.concat[B](that))
  override def ++[B >: A](that: IterableOnce[B]^): IndexedSeq[B] = concat[B](that)
  override def zip[B](that: IterableOnce[B]^): IndexedSeq[(A, B)] = IndexedSeq.from[(A, B)](iterator.zip[B](that))
  override def lazyZip[B](that: IterableOnce[B]^): IndexedSeq[(A, B)] = zip[B](that)
  override def zipWithIndex: IndexedSeq[(A, Int)] = zip[Int](Iterator.from(0))
  override def zipAll[A1 >: A, B](that: IterableOnce[B]^, thisElem: A1, thatElem: B): IndexedSeq[(A1, B)] =
    IndexedSeq.from[(A1, B)](iterator.zipAll[A1, B](that, thisElem, thatElem))
  override def scan[B >: A](z: B)(op: (B, B) => B): IndexedSeq[B] = scanLeft[B](z)((result, x) => op(result, x))
  override def scanLeft[B](z: B)(op: (B, A) => B): IndexedSeq[B] = IndexedSeq.from[B](iterator.scanLeft[B](z)(op))
  override def scanRight[B](z: B)(op: (A, B) => B): IndexedSeq[B] = IndexedSeq.from[B](scannedRight[B](z, op))
  override def unzip[L, R](using isPair: A <:< (L, R)): (IndexedSeq[L], IndexedSeq[R]) =
    (map[L](x => isPair(x)._1), map[R](x => isPair(x)._2))
  override def unzip3[L, M, R](using isTriple: A <:< (L, M, R)): (IndexedSeq[L], IndexedSeq[M], IndexedSeq[R]) =
    (map[L](x => isTriple(x)._1), map[M](x => isTriple(x)._2), map[R](x => isTriple(x)._3))
  override def partitionMap[L, R](f: A => Either[L, R]): (IndexedSeq[L], IndexedSeq[R]) =
    separated[L, R, IndexedSeq[L], IndexedSeq[R]](f, xs => IndexedSeq.from[L](xs), xs => IndexedSeq.from[R](xs))
  override def groupMap[K, B](key: A => K)(f: A => B): Map[K, IndexedSeq[B]] =
    groupedInto[K, B, IndexedSeq[B]](Map.empty[K, IndexedSeq[B]], key, f, xs => IndexedSeq.from[B](xs))
  override def transpose[B](using elements: Elements[A, B]): IndexedSeq[IndexedSeq[B]] =
    IndexedSeq.from[IndexedSeq[B]](columns[B](elements).map[IndexedSeq[B]](xs => IndexedSeq.from[B](xs)))
  override def appended[B >: A](elem: B): IndexedSeq[B] = concat[B](Iterator.single[B](elem))
  override def :+[B >: A](elem: B): IndexedSeq[B] = appended[B](elem)
  override def prepended[B >: A](elem: B): IndexedSeq[B] = prependedAll[B](Iterator.single[B](elem))
  override def +:[B >: A](elem: B): IndexedSeq[B] = prepended[B](elem)
  override def appendedAll[B >: A](suffix: IterableOnce[B]^): IndexedSeq[B] = concat[B](suffix)
  override def :++[B >: A](suffix: IterableOnce[B]^): IndexedSeq[B] = concat[B](suffix)
  override def prependedAll[B >: A](prefix: IterableOnce[B]^): IndexedSeq[B] =
    IndexedSeq.from[B](prefix.iterator.concat[B](this))
  override def ++:[B >: A](prefix: IterableOnce[B]^): IndexedSeq[B] = prependedAll[B](prefix)
  override def updated[B >: A](index: Int, elem: B): IndexedSeq[B] = IndexedSeq.from[B](withUpdate[B](index, elem))
  override def padTo[B >: A](length: Int, elem: B): IndexedSeq[B] = IndexedSeq.from[B](iterator.padTo[B](length, elem))
  override def patch[B >: A](from: Int, other: IterableOnce[B]^, replaced: Int): IndexedSeq[B] =
    IndexedSeq.from[B](iterator.patch[B](from, other, replaced))

/** Makes `Vector`s. */
object IndexedSeq:
  def empty[A]: IndexedSeq[A] = Vector.empty[A]
  def apply[A](elems: A*): IndexedSeq[A] = Vector.from[A](elems)
  def from[A](items: IterableOnce[A]^): IndexedSeq[A] = Vector.from[A](items)
  def fill[A](n: Int)(elem: => A): IndexedSeq[A] = Vector.tabulate[A](n)(i => elem)
  def tabulate[A](n: Int)(f: Int => A): IndexedSeq[A] = Vector.tabulate[A](n)(f)
  def unapplySeq[A](seq: IndexedSeq[A]): IndexedSeq[A] = seq
  def tabulate[A](rows: Int, columns: Int)(f: (Int, Int) => A): IndexedSeq[IndexedSeq[A]] =
    tabulate[IndexedSeq[A]](rows)(row => tabulate[A](columns)(column => f(row, column)))
  def tabulate[A](n1: Int, n2: Int, n3: Int)(f: (Int, Int, Int) => A): IndexedSeq[IndexedSeq[IndexedSeq[A]]] =
    tabulate[IndexedSeq[IndexedSeq[A]]](n1)(i => tabulate[A](n2, n3)((j, k) => f(i, j, k)))
  def tabulate[A](n1: Int, n2: Int, n3: Int, n4: Int)(
      f: (Int, Int, Int, Int) => A): IndexedSeq[IndexedSeq[IndexedSeq[IndexedSeq[A]]]] =
    tabulate[IndexedSeq[IndexedSeq[IndexedSeq[A]]]](n1)(i => tabulate[A](n2, n3, n4)((j, k, l) => f(i, j, k, l)))
  def fill[A](n1: Int, n2: Int, n3: Int, n4: Int)(elem: => A): IndexedSeq[IndexedSeq[IndexedSeq[IndexedSeq[A]]]] =
    tabulate[A](n1, n2, n3, n4)((i, j, k, l) => elem)
  def fill[A](rows: Int, columns: Int)(elem: => A): IndexedSeq[IndexedSeq[A]] =
    tabulate[A](rows, columns)((i, j) => elem)
  def fill[A](n1: Int, n2: Int, n3: Int)(elem: => A): IndexedSeq[IndexedSeq[IndexedSeq[A]]] =
    tabulate[A](n1, n2, n3)((i, j, k) => elem)
  def range(start: Int, end: Int, step: Int = 1): IndexedSeq[Int] = from[Int](Range(start, end, step))
  def range(start: Long, end: Long, step: Long = 1L): IndexedSeq[Long] = from[Long](start.until(end, step))
  def range(start: Char, end: Char): IndexedSeq[Char] = from[Char](start.until(end))
  def iterate[A](start: A, length: Int)(f: A => A): IndexedSeq[A] = from[A](Iterator.iterate[A](start)(f).take(length))
  def unfold[A, S](initial: S)(step: S => Option[(A, S)]): IndexedSeq[A] = from[A](Iterator.unfold[A, S](initial)(step))
  def concat[A](parts: Iterable[A]*): IndexedSeq[A] = from[A](parts.iterator.flatMap[A](part => part))
  def newBuilder[A]: mutable.Builder[A, IndexedSeq[A]] = mutable.builderOf[A, IndexedSeq[A]](items => from[A](items))

/** The pattern `first +: rest`. */
object `+:`:
  def unapply[A, C](seq: SeqOps[A, C]): Option[(A, C)] =
    if seq.isEmpty then None else new Some[(A, C)]((seq.head, seq.tail))

/** The pattern `rest :+ last`. */
object `:+`:
  def unapply[A, C](seq: SeqOps[A, C]): Option[(C, A)] =
    if seq.isEmpty then None else new Some[(C, A)]((seq.init, seq.last))

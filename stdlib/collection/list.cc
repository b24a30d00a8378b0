// The immutable linked list. A recursion of the form `new ::(x, loop(rest))` compiles to a loop.

/** `head :: tail` or `Nil`. Prepending, `head` and `tail` take constant time; `length` and `apply` take linear time. */
sealed abstract class List[+A] extends Seq[A] with SeqOps[A, List[A]]:
  override protected[this] def fromSpecific(items: IterableOnce[A]^): List[A] = List.from[A](items)
  override protected def className: String = "List"

  final def ::[B >: A](elem: B): List[B] = new ::[B](elem, this)
  final def :::[B >: A](prefix: List[B]): List[B] =
    def loop(xs: List[B]): List[B] = xs match
      case x :: rest => new ::[B](x, loop(rest))
      case _ => this
    if isEmpty then prefix else loop(prefix)
  /** `prefix.reverse ::: this`. */
  final def reverse_:::[B >: A](prefix: List[B]): List[B] =
    prefix.foldLeft[List[B]](this)((rest, x) => new ::[B](x, rest))

  final override def isEmpty: Boolean = this match
    case _ :: _ => false
    case _ => true
  final override def head: A = this match
    case x :: _ => x
    case _ => noSuchElement("head of empty list")
  final override def tail: List[A] = this match
    case _ :: rest => rest
    case _ => unsupportedOperation("tail of empty list")
  final override def headOption: Option[A] = if isEmpty then None else new Some[A](head)
  final def length: Int = foldLeft[Int](0)((n, x) => n + 1)
  final def apply(index: Int): A =
    val rest = drop(index)
    if index < 0 || rest.isEmpty then outOfBounds(index, length) else rest.head
  final def iterator: Iterator[A] = new ListIterator[A](this)
  final override def toList: List[A] = this
  private[scala] final override def collectedList: List[A] = this

  final override def foreach[U](f: A => U): Unit =
    def loop(xs: List[A]): Unit = xs match
      case x :: rest =>
        f(x)
        loop(rest)
      case _ => ()
    loop(this)
  final override def foldLeft[B](z: B)(op: (B, A) => B): B =
    def loop(xs: List[A], result: B): B = xs match
      case x :: rest => loop(rest, op(result, x))
      case _ => result
    loop(this, z)
  final override def exists(p: A => Boolean): Boolean =
    def loop(xs: List[A]): Boolean = xs match
      case x :: rest => if p(x) then true else loop(rest)
      case _ => false
    loop(this)
  final override def find(p: A => Boolean): Option[A] = dropWhile(x => !p(x)).headOption

  final override def search[B >: A](elem: B)(using ord: Ordering[B]^): Searching.SearchResult =
    val index = segmentLength(x => ord.lt(x, elem), 0)
    if drop(index).headOption.exists(x => ord.equiv(x, elem)) then Searching.Found(index)
    else Searching.InsertionPoint(index)
  // Lists often share their tails.
  override def equals(other: Any): Boolean = other match
    case that: List[?] => sameLists[Any](this, that)
    case _ => super.equals(other)

  final override def map[B](f: A => B): List[B] =
    def loop(xs: List[A]): List[B] = xs match
      case x :: rest =>
        val y = f(x)
        new ::[B](y, loop(rest))
      case _ => Nil
    loop(this)
  final override def filter(p: A => Boolean): List[A] =
    def loop(xs: List[A]): List[A] = xs match
      case x :: rest => if p(x) then new ::[A](x, loop(rest)) else loop(rest)
      case _ => Nil
    loop(this)
  final override def flatMap[B](f: A => IterableOnce[B]^): List[B] =
    def loop(pending: List[B], xs: List[A]): List[B] = pending match
      case y :: others => new ::[B](y, loop(others, xs))
      case _ =>
        xs match
          case x :: rest => loop(List.from[B](f(x)), rest)
          case _ => Nil
    loop(Nil, this)
  final def mapConserve[B >: A](f: A => B): List[B] = map[B](f)
  /** What a `for` with a guard uses: the test runs just before each element is used. */
  final def withFilter(p: A => Boolean): GuardedList[A]^{p} = new GuardedList[A](this, p)

  final override def take(n: Int): List[A] =
    def loop(xs: List[A], wanted: Int): List[A] = xs match
      case x :: rest if wanted > 0 => new ::[A](x, loop(rest, wanted - 1))
      case _ => Nil
    loop(this, n)
  final override def drop(n: Int): List[A] = this match
    case _ :: rest if n > 0 => rest.drop(n - 1)
    case _ => this
  final override def dropWhile(p: A => Boolean): List[A] =
    def loop(xs: List[A]): List[A] = xs match
      case x :: rest if p(x) => loop(rest)
      case _ => xs
    loop(this)
  final override def tails: Iterator[List[A]] = Iterator.iterate[List[A]](this)(xs => xs.tail).take(length + 1)
  final override def reverse: List[A] = foldLeft[List[A]](Nil)((rest, x) => new ::[A](x, rest))
  override def concat[B >: A](that: IterableOnce[B]^): List[B] = List.from[B](that).:::[B](this)
  override def prepended[B >: A](elem: B): List[B] = new ::[B](elem, this)
  override def prependedAll[B >: A](prefix: IterableOnce[B]^): List[B] = this.:::[B](List.from[B](prefix))
  override def updated[B >: A](index: Int, elem: B): List[B] =
    val rest = drop(index)
    if index < 0 || rest.isEmpty then outOfBounds(index, length)
    val changed: List[B] = new ::[B](elem, rest.tail)
    changed.:::[B](take(index))

  override def flatten[B](using elements: Elements[A, B]): List[B] = flatMap[B](x => elements.of(x))
  override def collect[B](pf: PartialFunction[A, B]^): List[B] = List.from[B](iterator.collect[B](pf))
  override def ++[B >: A](that: IterableOnce[B]^): List[B] = concat[B](that)
  override def zip[B](that: IterableOnce[B]^): List[(A, B)] = List.from[(A, B)](iterator.zip[B](that))
  override def lazyZip[B](that: IterableOnce[B]^): List[(A, B)] = zip[B](that)
  override def zipWithIndex: List[(A, Int)] = zip[Int](Iterator.from(0))
  override def zipAll[A1 >: A, B](that: IterableOnce[B]^, thisElem: A1, thatElem: B): List[(A1, B)] =
    List.from[(A1, B)](iterator.zipAll[A1, B](that, thisElem, thatElem))
  override def scan[B >: A](z: B)(op: (B, B) => B): List[B] = scanLeft[B](z)((result, x) => op(result, x))
  override def scanLeft[B](z: B)(op: (B, A) => B): List[B] = List.from[B](iterator.scanLeft[B](z)(op))
  override def scanRight[B](z: B)(op: (A, B) => B): List[B] = List.from[B](scannedRight[B](z, op))
  override def unzip[L, R](using isPair: A <:< (L, R)): (List[L], List[R]) =
    (map[L](x => isPair(x)._1), map[R](x => isPair(x)._2))
  override def unzip3[L, M, R](using isTriple: A <:< (L, M, R)): (List[L], List[M], List[R]) =
    (map[L](x => isTriple(x)._1), map[M](x => isTriple(x)._2), map[R](x => isTriple(x)._3))
  override def partitionMap[L, R](f: A => Either[L, R]): (List[L], List[R]) =
    separated[L, R, List[L], List[R]](f, xs => List.from[L](xs), xs => List.from[R](xs))
  override def groupMap[K, B](key: A => K)(f: A => B): Map[K, List[B]] =
    groupedInto[K, B, List[B]](Map.empty[K, List[B]], key, f, xs => List.from[B](xs))
  override def transpose[B](using elements: Elements[A, B]): List[List[B]] =
    List.from[List[B]](columns[B](elements).map[List[B]](xs => List.from[B](xs)))
  override def appended[B >: A](elem: B): List[B] = concat[B](Iterator.single[B](elem))
  override def :+[B >: A](elem: B): List[B] = appended[B](elem)
  override def +:[B >: A](elem: B): List[B] = prepended[B](elem)
  override def appendedAll[B >: A](suffix: IterableOnce[B]^): List[B] = concat[B](suffix)
  override def :++[B >: A](suffix: IterableOnce[B]^): List[B] = concat[B](suffix)
  override def ++:[B >: A](prefix: IterableOnce[B]^): List[B] = prependedAll[B](prefix)
  override def padTo[B >: A](length: Int, elem: B): List[B] = List.from[B](iterator.padTo[B](length, elem))
  override def patch[B >: A](from: Int, other: IterableOnce[B]^, replaced: Int): List[B] =
    List.from[B](iterator.patch[B](from, other, replaced))

final case class ::[+A](first: A, next: List[A]) extends List[A]:
  override def toString: String = printedForm
  override def hashCode: Int = orderedHash(this)
  override def equals(other: Any): Boolean = super.equals(other)

case object Nil extends List[Nothing]:
  override def toString: String = "List()"
  override def hashCode: Int = orderedHash(this)
  override def equals(other: Any): Boolean = super.equals(other)

object List:
  def empty[A]: List[A] = Nil
  def apply[A](elems: A*): List[A] = elems.toList
  def from[A](items: IterableOnce[A]^): List[A] = items.collectedList
  def tabulate[A](n: Int)(f: Int => A): List[A] =
    def loop(index: Int): List[A] =
      if index < n then
        val x = f(index)
        new ::[A](x, loop(index + 1))
      else Nil
    loop(0)
  def tabulate[A](rows: Int, columns: Int)(f: (Int, Int) => A): List[List[A]] =
    tabulate[List[A]](rows)(row => tabulate[A](columns)(column => f(row, column)))
  /** Evaluates `elem` anew for each element. */
  def fill[A](n: Int)(elem: => A): List[A] = tabulate[A](n)(i => elem)
  def fill[A](rows: Int, columns: Int)(elem: => A): List[List[A]] = tabulate[A](rows, columns)((row, column) => elem)
  def range(start: Int, end: Int, step: Int = 1): List[Int] = Range(start, end, step).toList
  def range(start: Long, end: Long, step: Long = 1L): List[Long] = start.until(end, step).toList
  def iterate[A](start: A, length: Int)(f: A => A): List[A] = Iterator.iterate[A](start)(f).take(length).toList
  def unfold[A, S](initial: S)(step: S => Option[(A, S)]): List[A] = Iterator.unfold[A, S](initial)(step).toList
  def concat[A](parts: Iterable[A]*): List[A] = parts.toList.flatMap[A](part => part)
  def newBuilder[A]: mutable.Builder[A, List[A]] = mutable.builderOf[A, List[A]](items => items.toList)
  def tabulate[A](n1: Int, n2: Int, n3: Int)(f: (Int, Int, Int) => A): List[List[List[A]]] =
    tabulate[List[List[A]]](n1)(i => tabulate[A](n2, n3)((j, k) => f(i, j, k)))
  def tabulate[A](n1: Int, n2: Int, n3: Int, n4: Int)(f: (Int, Int, Int, Int) => A): List[List[List[List[A]]]] =
    tabulate[List[List[List[A]]]](n1)(i => tabulate[A](n2, n3, n4)((j, k, l) => f(i, j, k, l)))
  def fill[A](n1: Int, n2: Int, n3: Int, n4: Int)(elem: => A): List[List[List[List[A]]]] =
    tabulate[A](n1, n2, n3, n4)((i, j, k, l) => elem)
  def fill[A](n1: Int, n2: Int, n3: Int)(elem: => A): List[List[List[A]]] = tabulate[A](n1, n2, n3)((i, j, k) => elem)
  def range(start: Char, end: Char): List[Char] = from[Char](start.until(end))

private[scala] def sameLists[A](left: List[A], right: List[A]): Boolean =
  left.eq(right) || (!left.isEmpty && !right.isEmpty && left.head == right.head && sameLists[A](left.tail, right.tail))

private[scala] def drainToList[A](it: Iterator[A]^): List[A] =
  def loop(): List[A] =
    if it.hasNext then
      val x = it.next()
      new ::[A](x, loop())
    else Nil
  loop()

private[scala] final class ListIterator[+A](list: List[A]) extends Iterator[A]:
  private var remaining: List[A] = list
  def hasNext: Boolean = !remaining.isEmpty
  def next(): A = remaining match
    case x :: rest =>
      remaining = rest
      x
    case _ => exhausted()

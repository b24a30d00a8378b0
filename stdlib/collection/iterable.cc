// The root of the strict collections, and the operations that keep a collection's type.

/** The operations of every strict collection `C` with elements `A`. None captures the function passed to it. */
trait IterableOps[+A, +C] extends IterableOnceOps[A]:
  this: IterableOps[A, C]^ =>

  /** A collection like this one, with other elements. It is free of variance checks because only the trait that
    * declares it may call it, so each trait that needs it declares it again. */
  protected[this] def fromSpecific(items: IterableOnce[A]^): C

  /** Panics if it is empty, as do `last`, `tail` and `init`. */
  def head: A = headOption.getOrElse[A](noSuchElement("head of empty collection"))
  def last: A = lastOption.getOrElse[A](noSuchElement("last of empty collection"))
  def headOption: Option[A] = iterator.nextOption()
  def lastOption: Option[A] = reduceLeftOption[A]((earlier, later) => later)
  def tail: C = if isEmpty then unsupportedOperation("tail of empty collection") else drop(1)
  def init: C = if isEmpty then unsupportedOperation("init of empty collection") else dropRight(1)
  /** Compares its size with `n`, looking at no more elements than that needs. */
  def sizeCompare(n: Int): Int =
    if knownSize >= 0 || n < 0 || n == Int.MaxValue then size.compare(n) else iterator.take(n + 1).size.compare(n)
  def sizeIs: Int = size
  def sizeCompare(that: Iterable[Any]^): Int =
    if that.knownSize >= 0 then sizeCompare(that.knownSize) else -that.sizeCompare(size)
  /** An empty collection of its kind. */
  def empty: C = fromSpecific(Nil)
  /** The same elements, with lazy transformations. */
  def view: View[A]^{this} = new View[A](() => iterator)

  def filter(p: A => Boolean): C = fromSpecific(iterator.filter(p))
  def filterNot(p: A => Boolean): C = filter(x => !p(x))
  /** Those that pass the test, and the others. */
  def partition(p: A => Boolean): (C, C) =
    val passed = mutable.ArrayBuffer.empty[A]
    val failed = mutable.ArrayBuffer.empty[A]
    foreach[Any](x => (if p(x) then passed else failed).addOne(x))
    (fromSpecific(passed), fromSpecific(failed))
  def tapEach[U](f: A => U): C = fromSpecific(iterator.tapEach[U](f))

  /** The elements from one index until another. Here and below, a count out of range means the nearest in range. */
  def slice(from: Int, until: Int): C = fromSpecific(iterator.slice(from, until))
  def take(n: Int): C = slice(0, n)
  def drop(n: Int): C = slice(n, Int.MaxValue)
  def takeRight(n: Int): C = drop(size - n.max(0))
  def dropRight(n: Int): C = take(size - n.max(0))
  def takeWhile(p: A => Boolean): C = take(countLeading(p))
  def dropWhile(p: A => Boolean): C = drop(countLeading(p))
  def splitAt(n: Int): (C, C) = (take(n), drop(n))
  /** `takeWhile` and `dropWhile` at once. */
  def span(p: A => Boolean): (C, C) = splitAt(countLeading(p))

  /** Blocks of `size` elements. The last may be shorter. */
  def grouped(size: Int): Iterator[C]^{this} = sliding(size, size)
  /** Windows of `size` elements that start `step` apart. The last may be shorter. */
  def sliding(size: Int, step: Int = 1): Iterator[C]^{this} =
    iterator.sliding(size, step).map[C](window => fromSpecific(window))
  /** Itself, its tail, and so on down to the empty collection. */
  def tails: Iterator[C]^{this} = Iterator.tabulate[C](size + 1)(n => drop(n))
  def inits: Iterator[C]^{this} = Iterator.tabulate[C](size + 1)(n => dropRight(n))

  /** The elements under their keys. Each group keeps their order. */
  def groupBy[K](key: A => K): Map[K, C] =
    groupedInto[K, A, C](HashMap.empty[K, C], key, x => x, group => fromSpecific(group))
  /** For each key, what `f` gives for its elements, combined by `op`. */
  def groupMapReduce[K, B](key: A => K)(f: A => B)(op: (B, B) => B): Map[K, B] =
    val results = new mutable.HashTable[K, B](0)
    foreach[Unit](x => results.combine(key(x), f(x), op))
    results.addedTo[B](Map.empty[K, B], result => result)

  private def countLeading(p: A => Boolean): Int = iterator.takeWhile(p).size

  // The work of the operations that change the element type. Each collection only supplies the type of the result.

  private[scala] final def groupedInto[K, B, G](
      empty: Map[K, G], key: A => K, f: A => B, build: IterableOnce[B] => G): Map[K, G] =
    val groups = new mutable.HashTable[K, mutable.ArrayBuffer[B]](0)
    foreach[Any](x => groups.getOrElseUpdate(key(x), mutable.ArrayBuffer.empty[B]).addOne(f(x)))
    groups.addedTo[G](empty, group => build(group))

  private[scala] final def separated[L, R, X, Y](
      f: A => Either[L, R], buildLeft: IterableOnce[L] => X, buildRight: IterableOnce[R] => Y): (X, Y) =
    val lefts = mutable.ArrayBuffer.empty[L]
    val rights = mutable.ArrayBuffer.empty[R]
    foreach[Any](x => f(x).fold[Any](left => lefts.addOne(left), right => rights.addOne(right)))
    (buildLeft(lefts), buildRight(rights))

  private[scala] final def scannedRight[B](z: B, op: (A, B) => B): List[B] =
    foldRight[List[B]](new ::[B](z, Nil))((x, later) => new ::[B](op(x, later.head), later))

  private[scala] final def columns[B](elements: Elements[A, B]): Iterator[List[B]] =
    val rows = List.from[Array[B]](iterator.map[Array[B]](row => Array.from[B](elements.of(row))))
    val width = if rows.isEmpty then 0 else rows.head.length
    if rows.exists(row => row.length != width) then
      illegalArgument("transpose requires all collections to have the same size")
    Iterator.tabulate[List[B]](width)(i => rows.map[B](row => row(i)))

/** A collection that can be traversed any number of times. A class of your own needs only `iterator`. */
trait Iterable[+A] extends IterableOps[A, Iterable[A]]:
  this: Iterable[A]^ =>

  protected[this] def fromSpecific(items: IterableOnce[A]^): Iterable[A] = List.from[A](items)
  /** What its printed form starts with. */
  protected def className: String = "Iterable"
  @rare private[scala] final def printedForm: String = mkString(className + "(", ", ", ")")
  def toIterable: Iterable[A]^{this} = this

  def map[B](f: A => B): Iterable[B] = List.from[B](iterator.map[B](f))
  def flatMap[B](f: A => IterableOnce[B]^): Iterable[B] = List.from[B](iterator.flatMap[B](f))
  def flatten[B](using elements: Elements[A, B]): Iterable[B] = flatMap[B](x => elements.of(x))
  def collect[B](pf: PartialFunction[A, B]^): Iterable[B] = List.from[B](iterator.collect[B](pf))
  def concat[B >: A](that: IterableOnce[B]^): Iterable[B] = List.from[B](iterator.concat[B](that))
  def ++[B >: A](that: IterableOnce[B]^): Iterable[B] = concat[B](that)
  def zip[B](that: IterableOnce[B]^): Iterable[(A, B)] = List.from[(A, B)](iterator.zip[B](that))
  def lazyZip[B](that: IterableOnce[B]^): Iterable[(A, B)] = zip[B](that)
  def zipWithIndex: Iterable[(A, Int)] = zip[Int](Iterator.from(0))
  def zipAll[A1 >: A, B](that: IterableOnce[B]^, thisElem: A1, thatElem: B): Iterable[(A1, B)] =
    List.from[(A1, B)](iterator.zipAll[A1, B](that, thisElem, thatElem))
  def scan[B >: A](z: B)(op: (B, B) => B): Iterable[B] = scanLeft[B](z)((result, x) => op(result, x))
  def scanLeft[B](z: B)(op: (B, A) => B): Iterable[B] = List.from[B](iterator.scanLeft[B](z)(op))
  def scanRight[B](z: B)(op: (A, B) => B): Iterable[B] = List.from[B](scannedRight[B](z, op))
  def unzip[L, R](using isPair: A <:< (L, R)): (Iterable[L], Iterable[R]) =
    (map[L](x => isPair(x)._1), map[R](x => isPair(x)._2))
  def unzip3[L, M, R](using isTriple: A <:< (L, M, R)): (Iterable[L], Iterable[M], Iterable[R]) =
    (map[L](x => isTriple(x)._1), map[M](x => isTriple(x)._2), map[R](x => isTriple(x)._3))
  def partitionMap[L, R](f: A => Either[L, R]): (Iterable[L], Iterable[R]) =
    separated[L, R, Iterable[L], Iterable[R]](f, xs => List.from[L](xs), xs => List.from[R](xs))
  def groupMap[K, B](key: A => K)(f: A => B): Map[K, Iterable[B]] =
    groupedInto[K, B, Iterable[B]](Map.empty[K, Iterable[B]], key, f, xs => List.from[B](xs))
  def transpose[B](using elements: Elements[A, B]): Iterable[Iterable[B]] =
    List.from[Iterable[B]](columns[B](elements).map[Iterable[B]](xs => List.from[B](xs)))

object Iterable:
  def empty[A]: Iterable[A] = Nil
  def apply[A](elems: A*): Iterable[A] = elems.toList
  def from[A](items: IterableOnce[A]^): Iterable[A] = List.from[A](items)
  def tabulate[A](n: Int)(f: Int => A): Iterable[A] = from[A](Iterator.tabulate[A](n)(f))
  def tabulate[A](rows: Int, columns: Int)(f: (Int, Int) => A): Iterable[Iterable[A]] =
    tabulate[Iterable[A]](rows)(row => tabulate[A](columns)(column => f(row, column)))
  def fill[A](n: Int)(elem: => A): Iterable[A] = tabulate[A](n)(i => elem)
  def fill[A](rows: Int, columns: Int)(elem: => A): Iterable[Iterable[A]] = tabulate[A](rows, columns)((i, j) => elem)
  def range(start: Int, end: Int, step: Int = 1): Iterable[Int] = from[Int](Range(start, end, step))
  def iterate[A](start: A, length: Int)(f: A => A): Iterable[A] = from[A](Iterator.iterate[A](start)(f).take(length))
  def unfold[A, S](initial: S)(step: S => Option[(A, S)]): Iterable[A] = from[A](Iterator.unfold[A, S](initial)(step))
  def concat[A](parts: Iterable[A]*): Iterable[A] = from[A](parts.iterator.flatMap[A](part => part))
  def newBuilder[A]: mutable.Builder[A, Iterable[A]] = mutable.builderOf[A, Iterable[A]](items => from[A](items))

/** A live part of another collection, such as the values of a map. */
private[scala] final class Projection[+A](name: String, whole: Iterable[Any], traverse: () -> Iterator[A])
    extends Iterable[A]:
  def iterator: Iterator[A] = traverse()
  override def knownSize: Int = whole.knownSize
  override protected def className: String = name
  override def toString: String = printedForm

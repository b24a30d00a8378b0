// The lazy, remembering list.

/** A list whose cells are computed when first needed, and then remembered. It captures what its computation does,
  * so it compares by identity, and printing it forces nothing. A pure one converts to a `Seq` where one is expected. */
final class LazyList[+A] private[scala] (compute: () => LazyCell[A]^) extends IterableOnceOps[A]:
  this: LazyList[A]^ =>

  private[scala] val known: KnownCells = new KnownCells
  private[scala] lazy val cell: LazyCell[A]^{this} =
    val result: LazyCell[A]^{this} = compute()
    if result.isEmpty then known.recordEnd() else known.record(result.head, result.tail.known)
    result

  override def isEmpty: Boolean = cell.isEmpty
  /** Panics if it is empty, as do `tail`, `last` and `apply` past the end. */
  def head: A = cell.head
  def tail: LazyList[A]^{this} = cell.tail
  def headOption: Option[A] = if isEmpty then None else new Some[A](head)
  def last: A = lastOption.getOrElse[A](noSuchElement("last of empty lazy list"))
  def lastOption: Option[A] = reduceLeftOption[A]((earlier, later) => later)
  def apply(index: Int): A =
    val found: Option[A] = if index < 0 then None else drop(index).headOption
    found.getOrElse[A](indexOutOfBounds("index " + index + " is out of bounds for the lazy list"))
  def length: Int = size
  def iterator: Iterator[A]^{this} = new LazyListIterator[A](this)
  def contains[B >: A](elem: B): Boolean = iterator.contains(elem)
  def indexOf[B >: A](elem: B, from: Int = 0): Int = iterator.indexOf[B](elem, from)
  def indexWhere(p: A => Boolean, from: Int = 0): Int = iterator.indexWhere(p, from)
  def sameElements[B >: A](that: IterableOnce[B]^): Boolean = iterator.sameElements[B](that)
  def lastIndexOf[B >: A](elem: B, end: Int = Int.MaxValue): Int = lastIndexWhere(x => x == elem, end)
  def lastIndexWhere(p: A => Boolean, end: Int = Int.MaxValue): Int =
    take(end.min(Int.MaxValue - 1) + 1).toList.lastIndexWhere(p, end)
  def findLast(p: A => Boolean): Option[A] = toList.findLast(p)
  def segmentLength(p: A => Boolean, from: Int = 0): Int = iterator.drop(from).takeWhile(p).size
  def startsWith[B >: A](that: IterableOnce[B]^, offset: Int = 0): Boolean =
    val it = iterator.drop(offset)
    that.iterator.forall(x => it.hasNext && it.next() == x)
  def endsWith[B >: A](that: IterableOnce[B]^): Boolean = toList.endsWith[B](that)
  def indexOfSlice[B >: A](that: Seq[B], from: Int = 0): Int =
    val offset = if sizeCompare(from) < 0 then -1 else findSlice[B](iterator.drop(from), that.toArray[B])
    if offset < 0 then -1 else from.max(0) + offset
  def containsSlice[B >: A](that: Seq[B]): Boolean = indexOfSlice[B](that, 0) >= 0
  /** Compares its size with `n`, computing no more cells than that needs. */
  def sizeCompare(n: Int): Int = if n < 0 then 1 else iterator.take(n.min(Int.MaxValue - 1) + 1).size.compare(n)
  def lengthCompare(n: Int): Int = sizeCompare(n)
  def isDefinedAt(index: Int): Boolean = index >= 0 && sizeCompare(index) > 0
  def lift: Int ->{this} Option[A] = (index: Int) => if index < 0 then None else drop(index).headOption
  def indices: Range = new Range(0, length, 1, false)
  def reverseIterator: Iterator[A] = toList.reverseIterator
  def view: View[A]^{this} = new View[A](() => iterator)
  /** Computes every cell. */
  def force: LazyList[A]^{this} =
    foreach[Unit](x => ())
    this

  def map[B](f: A => B): LazyList[B]^{this, f} =
    new LazyList[B](() => if isEmpty then LazyEnd else new LazyCons[B](f(head), tail.map[B](f)))
  def flatMap[B](f: A => IterableOnce[B]^): LazyList[B]^{this, f} = remember[B](iterator.flatMap[B](f))
  def flatten[B](using elements: Elements[A, B]): LazyList[B]^{this} = flatMap[B](x => elements.of(x))
  def collect[B](pf: PartialFunction[A, B]^): LazyList[B]^{this, pf} = remember[B](iterator.collect[B](pf))
  def filter(p: A => Boolean): LazyList[A]^{this, p} = remember[A](iterator.filter(p))
  def filterNot(p: A => Boolean): LazyList[A]^{this, p} = filter(x => !p(x))
  def withFilter(p: A => Boolean): LazyList[A]^{this, p} = filter(p)
  def tapEach[U](f: A => U): LazyList[A]^{this, f} = remember[A](iterator.tapEach[U](f))
  def distinct: LazyList[A]^{this} = remember[A](iterator.distinct)
  def distinctBy[B](f: A => B): LazyList[A]^{this, f} = remember[A](iterator.distinctBy[B](f))
  def take(n: Int): LazyList[A]^{this} = remember[A](iterator.take(n))
  def takeWhile(p: A => Boolean): LazyList[A]^{this, p} = remember[A](iterator.takeWhile(p))
  def drop(n: Int): LazyList[A]^{this} =
    // Here and in `dropWhile`, only `rest` is kept, so that the cells passed can be collected.
    var rest: LazyList[A]^{this} = this
    var toSkip = n
    new LazyList[A](() =>
      while toSkip > 0 && !rest.isEmpty do
        rest = rest.tail
        toSkip -= 1
      rest.cell)
  def dropWhile(p: A => Boolean): LazyList[A]^{this, p} =
    var rest: LazyList[A]^{this} = this
    new LazyList[A](() =>
      while !rest.isEmpty && p(rest.head) do rest = rest.tail
      rest.cell)
  def slice(from: Int, until: Int): LazyList[A]^{this} = take(until).drop(from)
  def zip[B](that: IterableOnce[B]^): LazyList[(A, B)]^{this, that} = remember[(A, B)](iterator.zip[B](that))
  def lazyZip[B](that: IterableOnce[B]^): LazyList[(A, B)]^{this, that} = zip[B](that)
  def zipWithIndex: LazyList[(A, Int)]^{this} = remember[(A, Int)](iterator.zipWithIndex)
  def scanLeft[B](z: B)(op: (B, A) => B): LazyList[B]^{this, op} = remember[B](iterator.scanLeft[B](z)(op))
  def grouped(size: Int): Iterator[LazyList[A]]^{this} = sliding(size, size)
  def sliding(size: Int, step: Int = 1): Iterator[LazyList[A]]^{this} =
    iterator.sliding(size, step).map[LazyList[A]](window => remember[A](window.iterator))
  def reverse: LazyList[A] = remember[A](toList.reverse.iterator)
  def sorted[B >: A](using ord: Ordering[B]^): LazyList[A] = sortWith((a, b) => ord.lt(a, b))
  def sortBy[B](f: A => B)(using ord: Ordering[B]^): LazyList[A] = sortWith((a, b) => ord.lt(f(a), f(b)))
  def sortWith(lessThan: (A, A) => Boolean): LazyList[A] = remember[A](toList.sortWith(lessThan).iterator)
  def groupBy[K](key: A => K): Map[K, LazyList[A]] = groupMap[K, A](key)(x => x)
  def groupMap[K, B](key: A => K)(f: A => B): Map[K, LazyList[B]] =
    toList.groupedInto[K, B, LazyList[B]](HashMap.empty[K, LazyList[B]], key, f, group => remember[B](group.iterator))
  def groupMapReduce[K, B](key: A => K)(f: A => B)(op: (B, B) => B): Map[K, B] = toList.groupMapReduce[K, B](key)(f)(op)
  def init: LazyList[A]^{this} = if isEmpty then unsupportedOperation("init of empty lazy list") else dropRight(1)
  def takeRight(n: Int): LazyList[A]^{this} = drop(length - n.max(0))
  def dropRight(n: Int): LazyList[A]^{this} = zip[A](drop(n)).map[A](pair => pair._1)
  def tails: Iterator[LazyList[A]^{this}]^{this} =
    var rest: LazyList[A]^{this} = this
    var isFirst = true
    iteratorOfOptions[LazyList[A]^{this}]: () =>
      if !isFirst && rest.isEmpty then None
      else
        if isFirst then isFirst = false else rest = rest.tail
        new Some[LazyList[A]^{this}](rest)
  def inits: Iterator[LazyList[A]] = toList.inits.map[LazyList[A]](front => remember[A](front.iterator))
  def scan[B >: A](z: B)(op: (B, B) => B): LazyList[B]^{this, op} = scanLeft[B](z)((result, x) => op(result, x))
  def scanRight[B](z: B)(op: (A, B) => B): LazyList[B] = remember[B](toList.scanRight[B](z)(op).iterator)
  def zipAll[A1 >: A, B](that: IterableOnce[B]^, thisElem: A1, thatElem: B): LazyList[(A1, B)]^{this, that} =
    remember[(A1, B)](iterator.zipAll[A1, B](that, thisElem, thatElem))
  def unzip[L, R](using isPair: A <:< (L, R)): (LazyList[L]^{this}, LazyList[R]^{this}) =
    new Tuple2[LazyList[L]^{this}, LazyList[R]^{this}](map[L](x => isPair(x)._1), map[R](x => isPair(x)._2))
  def diff[B >: A](that: Seq[B]): LazyList[A]^{this} = filterNot(claimsOn[B](that))
  def intersect[B >: A](that: Seq[B]): LazyList[A]^{this} = filter(claimsOn[B](that))
  def permutations: Iterator[LazyList[A]] = toList.permutations.map[LazyList[A]](chosen => remember[A](chosen.iterator))
  def combinations(n: Int): Iterator[LazyList[A]] =
    toList.combinations(n).map[LazyList[A]](chosen => remember[A](chosen.iterator))
  def splitAt(n: Int): (LazyList[A]^{this}, LazyList[A]^{this}) =
    new Tuple2[LazyList[A]^{this}, LazyList[A]^{this}](take(n), drop(n))
  def span(p: A => Boolean): (LazyList[A]^{this, p}, LazyList[A]^{this, p}) =
    new Tuple2[LazyList[A]^{this, p}, LazyList[A]^{this, p}](takeWhile(p), dropWhile(p))
  def partition(p: A => Boolean): (LazyList[A]^{this, p}, LazyList[A]^{this, p}) =
    new Tuple2[LazyList[A]^{this, p}, LazyList[A]^{this, p}](filter(p), filterNot(p))

  /** `suffix` is evaluated only once this list has run out. */
  def lazyAppendedAll[B >: A](suffix: => IterableOnce[B]^): LazyList[B]^{this, suffix} =
    joinLazily[B](this, () => LazyList.from[B](suffix))
  def ++[B >: A](suffix: IterableOnce[B]^): LazyList[B]^{this, suffix} = lazyAppendedAll[B](suffix)
  def concat[B >: A](suffix: IterableOnce[B]^): LazyList[B]^{this, suffix} = lazyAppendedAll[B](suffix)
  def :+[B >: A](elem: B): LazyList[B]^{this} = lazyAppendedAll[B](Iterator.single[B](elem))
  def +:[B >: A](elem: B): LazyList[B]^{this} = new LazyList[B](() => new LazyCons[B](elem, this))
  def appended[B >: A](elem: B): LazyList[B]^{this} = this.:+[B](elem)
  def prepended[B >: A](elem: B): LazyList[B]^{this} = this.+:[B](elem)
  def appendedAll[B >: A](suffix: IterableOnce[B]^): LazyList[B]^{this, suffix} = lazyAppendedAll[B](suffix)
  def :++[B >: A](suffix: IterableOnce[B]^): LazyList[B]^{this, suffix} = lazyAppendedAll[B](suffix)
  def append[B >: A](suffix: => IterableOnce[B]^): LazyList[B]^{this, suffix} = lazyAppendedAll[B](suffix)
  def prependedAll[B >: A](prefix: IterableOnce[B]^): LazyList[B]^{this, prefix} =
    joinLazily[B](LazyList.from[B](prefix), () => this)
  def ++:[B >: A](prefix: IterableOnce[B]^): LazyList[B]^{this, prefix} = prependedAll[B](prefix)
  def padTo[B >: A](length: Int, elem: B): LazyList[B]^{this} = remember[B](iterator.padTo[B](length, elem))
  def patch[B >: A](from: Int, other: IterableOnce[B]^, replaced: Int): LazyList[B]^{this, other} =
    remember[B](iterator.patch[B](from, other, replaced))
  def updated[B >: A](index: Int, elem: B): LazyList[B]^{this} =
    apply(index)
    patch[B](index, Iterator.single[B](elem), 1)

  override def toString: String = known.toString

object LazyList:
  def empty[A]: LazyList[A] =
    val list = new LazyList[A](() => LazyEnd)
    list.known.recordEnd()
    list
  def apply[A](elems: A*): LazyList[A] = remember[A](elems.iterator)
  def cons[A](head: => A, tail: => LazyList[A]^): LazyList[A]^{head, tail} =
    new LazyList[A](() => new LazyCons[A](head, new LazyList[A](() => tail.cell)))
  def from[A](items: IterableOnce[A]^): LazyList[A]^{items} = items match
    case list: LazyList[A] => list
    case _ => remember[A](items.iterator)
  /** Counts without end. */
  def from(start: Int): LazyList[Int] = from(start, 1)
  def from(start: Int, step: Int): LazyList[Int] =
    new LazyList[Int](() => new LazyCons[Int](start, from(start + step, step)))
  def range(start: Int, end: Int, step: Int = 1): LazyList[Int] = remember[Int](Iterator.range(start, end, step))
  def range(start: Long, end: Long, step: Long = 1L): LazyList[Long] = remember[Long](Iterator.range(start, end, step))
  def concat[A](parts: Iterable[A]*): LazyList[A] = remember[A](Iterator.concat[A](parts*))
  def continually[A](elem: => A): LazyList[A]^{elem} = remember[A](Iterator.continually[A](elem))
  def fill[A](n: Int)(elem: => A): LazyList[A]^{elem} = remember[A](Iterator.fill[A](n)(elem))
  def tabulate[A](n: Int)(f: Int => A): LazyList[A]^{f} = remember[A](Iterator.tabulate[A](n)(f))
  def iterate[A](start: A)(f: A => A): LazyList[A]^{f} = remember[A](Iterator.iterate[A](start)(f))
  def iterate[A](start: A, length: Int)(f: A => A): LazyList[A]^{f} = iterate[A](start)(f).take(length)
  def unfold[A, S](initial: S)(step: S => Option[(A, S)]): LazyList[A]^{step} =
    remember[A](Iterator.unfold[A, S](initial)(step))
  def unapplySeq[A](list: LazyList[A]^): LazyList[A]^{list} = list

extension [A](head: => A)
  /** A lazy list. Neither operand is evaluated until it is needed. */
  def #::(tail: => LazyList[A]^): LazyList[A]^{head, tail} = LazyList.cons[A](head, tail)

extension [A](prefix: LazyList[A]^)
  /** Two lazy lists joined. The second is not evaluated until it is needed. */
  def #:::(suffix: => LazyList[A]^): LazyList[A]^{prefix, suffix} = joinLazily[A](prefix, () => suffix)

/** The pattern `head #:: tail`. */
object `#::`:
  def unapply[A](list: LazyList[A]^): Option[(A, LazyList[A]^{list})] =
    if list.isEmpty then None
    else new Some[(A, LazyList[A]^{list})](new Tuple2[A, LazyList[A]^{list}](list.head, list.tail))

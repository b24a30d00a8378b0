// Iterators. The classes behind the commonest operations are in `iterator_adaptors.cc`.

/** A traversal that is under way. Its transformations are lazy, and so capture it and their arguments. */
trait Iterator[+A] extends IterableOnceOps[A]:
  this: Iterator[A]^ =>

  def hasNext: Boolean
  /** Panics if there is no element left. */
  def next(): A

  final def iterator: Iterator[A]^{this} = this
  def nextOption(): Option[A] = if hasNext then new Some[A](next()) else None
  def length: Int = size
  /** Skips `n` elements, and gives the next. */
  def apply(n: Int): A = if n < 0 then indexOutOfBounds("negative index " + n) else drop(n).next()
  def contains(elem: Any): Boolean = exists(x => x == elem)
  def indexOf[B >: A](elem: B, from: Int = 0): Int = indexWhere(x => x == elem, from)
  def indexWhere(p: A => Boolean, from: Int = 0): Int =
    var index = from.max(0)
    if index > 0 then skip(index)
    var found = false
    while !found && hasNext do if p(next()) then found = true else index += 1
    if found then index else -1
  def sameElements[B >: A](that: IterableOnce[B]^): Boolean = corresponds[B](that)((a, b) => a == b)

  def map[B](f: A => B): Iterator[B]^{this, f} = new MappedIterator[A, B](this, f)
  def flatMap[B](f: A => IterableOnce[B]^): Iterator[B]^{this, f} = new FlatMappedIterator[A, B](this, f)
  def flatten[B](using elements: Elements[A, B]): Iterator[B]^{this} = flatMap[B](x => elements.of(x))
  def filter(p: A => Boolean): Iterator[A]^{this, p} = new FilteredIterator[A](this, p)
  def filterNot(p: A => Boolean): Iterator[A]^{this, p} = filter(x => !p(x))
  def withFilter(p: A => Boolean): Iterator[A]^{this, p} = filter(p)
  def collect[B](pf: PartialFunction[A, B]^): Iterator[B]^{this, pf} =
    iteratorOfOptions[B]: () =>
      var result: Option[B] = None
      while result.isEmpty && hasNext do result = pf.unapply(next())
      result
  def tapEach[U](f: A => U): Iterator[A]^{this, f} =
    map[A]: x =>
      f(x)
      x
  def distinct: Iterator[A]^{this} = distinctBy[A](x => x)
  def distinctBy[B](f: A => B): Iterator[A]^{this, f} =
    val seen = new mutable.HashTable[B, Unit](0)
    filter(x => seen.put(f(x), ()))

  def take(n: Int): Iterator[A]^{this} = new TakingIterator[A](this, n)
  def drop(n: Int): Iterator[A]^{this} = new DroppingIterator[A](this, n)
  def slice(from: Int, until: Int): Iterator[A]^{this} = drop(from).take(until.max(0) - from.max(0))
  def takeWhile(p: A => Boolean): Iterator[A]^{this, p} = new TakingWhileIterator[A](this, p)
  def dropWhile(p: A => Boolean): Iterator[A]^{this, p} =
    var dropping = true
    filter: x =>
      dropping = dropping && p(x)
      !dropping

  /** `that` is evaluated only once this iterator has run out. */
  def ++[B >: A](that: => IterableOnce[B]^): Iterator[B]^{this, that} = new JoinedIterator[B](this, () => that)
  def concat[B >: A](that: => IterableOnce[B]^): Iterator[B]^{this, that} = new JoinedIterator[B](this, () => that)
  def padTo[B >: A](length: Int, elem: B): Iterator[B]^{this} =
    var produced = 0
    iteratorOfOptions[B]: () =>
      produced += 1
      if hasNext then new Some[B](next()) else Option.when[B](produced <= length)(elem)
  /** With `replaced` elements, from index `from` on, exchanged for those of `other`. */
  def patch[B >: A](from: Int, other: IterableOnce[B]^, replaced: Int): Iterator[B]^{this, other} =
    take(from).concat[B](other).concat[B](drop(replaced))

  def zip[B](that: IterableOnce[B]^): Iterator[(A, B)]^{this, that} = new ZippedIterator[A, B](this, that.iterator)
  def zipWithIndex: Iterator[(A, Int)]^{this} = zip[Int](Iterator.from(0))
  def zipAll[A1 >: A, B](that: IterableOnce[B]^, thisElem: A1, thatElem: B): Iterator[(A1, B)]^{this, that} =
    val other = that.iterator
    iteratorOfOptions[(A1, B)]: () =>
      if !hasNext && !other.hasNext then None
      else new Some[(A1, B)]((nextOption().getOrElse[A1](thisElem), other.nextOption().getOrElse[B](thatElem)))
  /** `z`, then each running result. */
  def scanLeft[B](z: B)(op: (B, A) => B): Iterator[B]^{this, op} =
    var state: B = z
    val later = map[B]: x =>
      state = op(state, x)
      state
    Iterator.single[B](z).concat[B](later)

  /** Blocks of `size` elements. The last may be shorter. */
  def grouped(size: Int): GroupedIterator[A]^{this} = sliding(size, size)
  /** Windows of `size` elements that start `step` apart. The last may be shorter. */
  def sliding(size: Int, step: Int = 1): GroupedIterator[A]^{this} =
    new GroupedIterator[A](windows[A](this, size, step), size)

  /** An iterator that can show its next element without passing it. */
  def buffered: BufferedIterator[A]^{this} = new PeekingIterator[A](this)
  /** Two iterators over what remains. They keep what only one of them has passed. */
  def duplicate: (Iterator[A]^{this}, Iterator[A]^{this}) =
    val leftBacklog = new mutable.Queue[A](0)
    val rightBacklog = new mutable.Queue[A](0)
    new Tuple2[Iterator[A]^{this}, Iterator[A]^{this}](
      twin[A](this, leftBacklog, rightBacklog), twin[A](this, rightBacklog, leftBacklog))
  def partition(p: A => Boolean): (Iterator[A]^{this, p}, Iterator[A]^{this, p}) =
    val both = map[(A, Boolean)](x => (x, p(x))).duplicate
    new Tuple2[Iterator[A]^{this, p}, Iterator[A]^{this, p}](
      both._1.filter(t => t._2).map[A](t => t._1), both._2.filter(t => !t._2).map[A](t => t._1))
  def splitAt(n: Int): (Iterator[A]^{this}, Iterator[A]^{this}) =
    val both = duplicate
    new Tuple2[Iterator[A]^{this}, Iterator[A]^{this}](both._1.take(n), both._2.drop(n))
  def span(p: A => Boolean): (Iterator[A]^{this, p}, Iterator[A]^{this, p}) =
    var leading = true
    val marked = map[(A, Boolean)]: x =>
      leading = leading && p(x)
      (x, leading)
    val both = marked.duplicate
    new Tuple2[Iterator[A]^{this, p}, Iterator[A]^{this, p}](
      both._1.takeWhile(t => t._2).map[A](t => t._1), both._2.dropWhile(t => t._2).map[A](t => t._1))

  override def toString: String = "<iterator>"

  /** Passes up to `n` elements, for a positive `n`. An iterator over an indexed sequence does it in one step. */
  private[scala] def skip(n: Int): Unit =
    var left = n
    while left > 0 && hasNext do
      next()
      left -= 1

/** What `Iterator.buffered` gives. */
trait BufferedIterator[+A] extends Iterator[A]:
  this: BufferedIterator[A]^ =>

  /** The element that `next()` will give. */
  def head: A
  def headOption: Option[A] = if hasNext then new Some[A](head) else None

/** What `grouped` and `sliding` give for an iterator. */
final class GroupedIterator[+A] private[scala] (groups: Iterator[Seq[A]]^, groupSize: Int) extends Iterator[Seq[A]]:
  this: GroupedIterator[A]^ =>

  def hasNext: Boolean = groups.hasNext
  def next(): Seq[A] = groups.next()
  /** Says whether a short last group is given. */
  def withPartial(keep: Boolean): Iterator[Seq[A]]^{this} = filter(group => keep || group.length == groupSize)
  /** Fills a short last group up. */
  def withPadding[B >: A](padding: => B): Iterator[Seq[B]]^{this, padding} =
    map[Seq[B]](group => ArraySeq.tabulate[B](groupSize)(index => if index < group.length then group(index) else padding))

object Iterator:
  def empty[A]: Iterator[A] = new ListIterator[A](Nil)
  def single[A](elem: A): Iterator[A] = new ListIterator[A](new ::[A](elem, Nil))
  def apply[A](elems: A*): Iterator[A] = elems.iterator
  def from[A](items: IterableOnce[A]^): Iterator[A]^{items} = items.iterator
  /** Counts without end. */
  def from(start: Int): Iterator[Int] = new CountingIterator(start, 1)
  def from(start: Int, step: Int): Iterator[Int] = new CountingIterator(start, step)
  def range(start: Int, end: Int): Iterator[Int] = new AscendingIterator(start, end)
  def range(start: Int, end: Int, step: Int): Iterator[Int] = Range(start, end, step).iterator
  def range(start: Long, end: Long, step: Long = 1L): Iterator[Long] = start.until(end, step).iterator
  def tabulate[A](n: Int)(f: Int => A): Iterator[A]^{f} = new TabulatingIterator[A](n, f)
  def fill[A](n: Int)(elem: => A): Iterator[A]^{elem} = tabulate[A](n)(i => elem)
  /** Evaluates `elem` anew for each element, without end. */
  def continually[A](elem: => A): Iterator[A]^{elem} = new CountingIterator(0, 0).map[A](i => elem)
  /** `start`, `f(start)`, `f(f(start))` and so on. */
  def iterate[A](start: A)(f: A => A): Iterator[A]^{f} =
    var value: A = start
    var started = false
    continually[A]:
      if started then value = f(value) else started = true
      value
  def iterate[A](start: A, length: Int)(f: A => A): Iterator[A]^{f} = iterate[A](start)(f).take(length)
  /** The elements that `body` passes to its argument, as in `Iterator.generate[Int](tree.foreach)`. It runs on a
    * coroutine, and only as far as the next element that is asked for. */
  def generate[T](body: (T => Unit) => Unit): Iterator[T]^{body} = iteratorOfEmitted[T](body)
  /** Each step gives an element and the next state, until one gives `None`. */
  def unfold[A, S](initial: S)(step: S => Option[(A, S)]): Iterator[A]^{step} =
    var state: S = initial
    iteratorOfOptions[A]: () =>
      step(state).map[A]: result =>
        state = result._2
        result._1
  def concat[A](parts: Iterable[A]*): Iterator[A] = parts.iterator.flatMap[A](part => part)

// Sets in general, and the immutable ones that keep their elements in a row.

/** The queries of every set, mutable or not. Two sets are equal if they have the same elements. */
trait AnySet[A] extends Iterable[A] with IterableOps[A, AnySet[A]]:
  override protected[this] def fromSpecific(items: IterableOnce[A]^): AnySet[A] = Set.from[A](items)
  def contains(elem: A): Boolean
  def apply(elem: A): Boolean = contains(elem)
  def subsetOf(that: AnySet[A]): Boolean = !isSmaller(that) && forall(x => that.contains(x))
  private[scala] final def isSmaller(that: AnySet[A]): Boolean = that.knownSize >= 0 && that.knownSize < knownSize

  override protected def className: String = "Set"
  override def toString: String = printedForm
  override def hashCode: Int = unorderedHash(this, 83010)
  override def size: Int = if knownSize >= 0 then knownSize else countedSize(iterator)
  override def equals(other: Any): Boolean = other match
    case that: AnySet[?] => this.eq(that) || sameMembers(this, that)
    case _ => false

/** The operations that give a new set `C`. A mutable set is copied. */
trait SetOps[A, +C] extends IterableOps[A, C]:
  protected[this] def fromSpecific(items: IterableOnce[A]^): C
  private[scala] def including(items: IterableOnce[A]^): C
  private[scala] def excluding(items: IterableOnce[A]^): C

  def +(elem: A): C = including(Iterator.single[A](elem))
  def -(elem: A): C = excluding(Iterator.single[A](elem))
  def ++(items: IterableOnce[A]^): C = including(items)
  def concat(items: IterableOnce[A]^): C = including(items)
  def --(items: IterableOnce[A]^): C = excluding(items)
  def removedAll(items: IterableOnce[A]^): C = excluding(items)
  def union(that: AnySet[A]): C = including(that)
  def |(that: AnySet[A]): C = including(that)
  def intersect(that: AnySet[A]): C = filter(x => that.contains(x))
  def &(that: AnySet[A]): C = intersect(that)
  def diff(that: AnySet[A]): C = filter(x => !that.contains(x))
  def &~(that: AnySet[A]): C = diff(that)
  /** Every subset, the smaller ones first. */
  def subsets(): Iterator[C] = Iterator.range(0, size + 1).flatMap[C](n => subsets(n))
  def subsets(size: Int): Iterator[C] = selections[A](this, size).map[C](chosen => fromSpecific(chosen))

/** An immutable set. Up to four elements stay in the order of insertion; with a fifth it becomes a `HashSet`. */
abstract class Set[A] extends AnySet[A] with SetOps[A, Set[A]]:
  override protected[this] def fromSpecific(items: IterableOnce[A]^): Set[A] = emptyLike[A].including(items)
  def incl(elem: A): Set[A]
  def excl(elem: A): Set[A]
  override def +(elem: A): Set[A] = incl(elem)
  override def -(elem: A): Set[A] = excl(elem)

  override def map[B](f: A => B): Set[B] = emptyLike[B].including(iterator.map[B](f))
  override def flatMap[B](f: A => IterableOnce[B]^): Set[B] = emptyLike[B].including(iterator.flatMap[B](f))
  override def collect[B](pf: PartialFunction[A, B]^): Set[B] = emptyLike[B].including(iterator.collect[B](pf))
  override def flatten[B](using elements: Elements[A, B]): Set[B] = flatMap[B](x => elements.of(x))
  override def ++[B >: A](that: IterableOnce[B]^): Set[B] = emptyLike[B].including(this).including(that)
  override def zip[B](that: IterableOnce[B]^): Set[(A, B)] = emptyLike[(A, B)].including(iterator.zip[B](that))
  override def zipWithIndex: Set[(A, Int)] = zip[Int](Iterator.from(0))
  override def unzip[L, R](using isPair: A <:< (L, R)): (Set[L], Set[R]) =
    (map[L](x => isPair(x)._1), map[R](x => isPair(x)._2))
  override def groupMap[K, B](key: A => K)(f: A => B): Map[K, Set[B]] =
    groupedInto[K, B, Set[B]](Map.empty[K, Set[B]], key, f, xs => emptyLike[B].including(xs))

  private[scala] def emptyLike[B]: Set[B] = Set.empty[B]
  private[scala] def including(items: IterableOnce[A]^): Set[A] =
    items.iterator.foldLeft[Set[A]](this)((set, x) => set.incl(x))
  private[scala] def excluding(items: IterableOnce[A]^): Set[A] =
    items.iterator.foldLeft[Set[A]](this)((set, x) => set.excl(x))

object Set:
  def empty[A]: Set[A] = new SmallSet[A](frozenEmpty[A]())
  def apply[A](elems: A*): Set[A] = from[A](elems)
  def from[A](items: IterableOnce[A]^): Set[A] = empty[A].including(items)
  def newBuilder[A]: mutable.Builder[A, Set[A]] = mutable.builderOf[A, Set[A]](items => from[A](items))
  def tabulate[A](n: Int)(f: Int => A): Set[A] = from[A](Iterator.tabulate[A](n)(f))
  def tabulate[A](rows: Int, columns: Int)(f: (Int, Int) => A): Set[Set[A]] =
    tabulate[Set[A]](rows)(row => tabulate[A](columns)(column => f(row, column)))
  def tabulate[A](n1: Int, n2: Int, n3: Int)(f: (Int, Int, Int) => A): Set[Set[Set[A]]] =
    tabulate[Set[Set[A]]](n1)(i => tabulate[A](n2, n3)((j, k) => f(i, j, k)))
  def fill[A](n: Int)(elem: => A): Set[A] = tabulate[A](n)(i => elem)
  def fill[A](rows: Int, columns: Int)(elem: => A): Set[Set[A]] = tabulate[A](rows, columns)((i, j) => elem)
  def fill[A](n1: Int, n2: Int, n3: Int)(elem: => A): Set[Set[Set[A]]] = tabulate[A](n1, n2, n3)((i, j, k) => elem)
  def range(start: Int, end: Int, step: Int = 1): Set[Int] = from[Int](Range(start, end, step))
  def range(start: Long, end: Long, step: Long = 1L): Set[Long] = from[Long](start.until(end, step))
  def range(start: Char, end: Char): Set[Char] = from[Char](start.until(end))
  def iterate[A](start: A, length: Int)(f: A => A): Set[A] = from[A](Iterator.iterate[A](start)(f).take(length))
  def unfold[A, S](initial: S)(step: S => Option[(A, S)]): Set[A] = from[A](Iterator.unfold[A, S](initial)(step))
  def concat[A](parts: Iterable[A]*): Set[A] = from[A](parts.iterator.flatMap[A](part => part))

private[scala] final class SmallSet[A](elems: Frozen[A]) extends Set[A]:
  override def knownSize: Int = elems.length
  def iterator: Iterator[A] = Iterator.tabulate[A](elems.length)(i => elems(i))
  def contains(elem: A): Boolean = position(elem) < elems.length
  def incl(elem: A): Set[A] =
    if contains(elem) then this
    else if elems.length < 4 then extended(elem)
    else new HashSet[A](builderWith(elem).result)
  def excl(elem: A): Set[A] =
    val index = position(elem)
    if index < elems.length then new SmallSet[A](frozenRemoved[A](elems, index)) else this

  private[scala] override def including(items: IterableOnce[A]^): Set[A] =
    if items.asTrie.exists(trie => trie.size > 4) then HashSet.from[A](this).including(items)
    else
      val it = items.iterator
      var set: SmallSet[A] = this
      var overflow: Option[A] = None
      while overflow.isEmpty && it.hasNext do
        val x = it.next()
        if !set.contains(x) then
          if set.knownSize < 4 then set = set.extended(x) else overflow = new Some[A](x)
      if overflow.isEmpty then set
      else
        val builder = set.builderWith(overflow.get)
        while it.hasNext do builder.put(it.next(), ())
        new HashSet[A](builder.result)

  private def extended(elem: A): SmallSet[A] = new SmallSet[A](frozenInserted[A](elems, elems.length, elem))

  @noinline private def builderWith(elem: A): TrieBuilder[A, Any] =
    val builder = new TrieBuilder[A, Any](emptyTrie[A, Any], 0)
    for index <- 0 to elems.length do builder.put(if index < elems.length then elems(index) else elem, ())
    builder

  /** The length if there is none. */
  private def position(elem: A): Int =
    var index = 0
    while index < elems.length && elem != elems(index) do index += 1
    index

private[scala] final class KeySet[K](owner: AnyMap[K, Any]) extends Set[K]:
  override def knownSize: Int = owner.knownSize
  def iterator: Iterator[K] = owner.keysIterator
  def contains(key: K): Boolean = owner.contains(key)
  def incl(key: K): Set[K] = owner.copyOfKeys.incl(key)
  def excl(key: K): Set[K] = owner.copyOfKeys.excl(key)

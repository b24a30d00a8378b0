// Lazy transformations that can be traversed more than once.

/** What `view` gives. Each traversal runs the transformations anew, so a view captures their arguments. */
sealed class View[+A] private[scala] (traverse: () => Iterator[A]^) extends IterableOnceOps[A]:
  this: View[A]^ =>

  def iterator: Iterator[A]^{this} = traverse()
  def head: A = headOption.getOrElse[A](noSuchElement("head of empty view"))
  def headOption: Option[A] = iterator.nextOption()
  def last: A = lastOption.getOrElse[A](noSuchElement("last of empty view"))
  def lastOption: Option[A] = reduceLeftOption[A]((earlier, later) => later)
  override def size: Int = iterator.size
  def length: Int = size
  def apply(index: Int): A = iterator.apply(index)
  def contains[B >: A](elem: B): Boolean = iterator.contains(elem)
  def indexOf[B >: A](elem: B, from: Int = 0): Int = iterator.indexOf[B](elem, from)
  def indexWhere(p: A => Boolean, from: Int = 0): Int = iterator.indexWhere(p, from)
  def sameElements[B >: A](that: IterableOnce[B]^): Boolean = iterator.sameElements[B](that)
  def groupBy[K](key: A => K): Map[K, View[A]] = groupMap[K, A](key)(x => x)
  def groupMap[K, B](key: A => K)(f: A => B): Map[K, View[B]] =
    toList.groupedInto[K, B, View[B]](HashMap.empty[K, View[B]], key, f, group => new View[B](() => group.iterator))
  def groupMapReduce[K, B](key: A => K)(f: A => B)(op: (B, B) => B): Map[K, B] = toList.groupMapReduce[K, B](key)(f)(op)
  def grouped(size: Int): Iterator[View[A]]^{this} = sliding(size, size)
  def sliding(size: Int, step: Int = 1): Iterator[View[A]]^{this} =
    iterator.sliding(size, step).map[View[A]](window => window.view)

  def map[B](f: A => B): View[B]^{this, f} = new View[B](() => iterator.map[B](f))
  def flatMap[B](f: A => IterableOnce[B]^): View[B]^{this, f} = new View[B](() => iterator.flatMap[B](f))
  def flatten[B](using elements: Elements[A, B]): View[B]^{this} = flatMap[B](x => elements.of(x))
  def collect[B](pf: PartialFunction[A, B]^): View[B]^{this, pf} = new View[B](() => iterator.collect[B](pf))
  def filter(p: A => Boolean): View[A]^{this, p} = new View[A](() => iterator.filter(p))
  def filterNot(p: A => Boolean): View[A]^{this, p} = filter(x => !p(x))
  def take(n: Int): View[A]^{this} = slice(0, n)
  def drop(n: Int): View[A]^{this} = new View[A](() => iterator.drop(n))
  def slice(from: Int, until: Int): View[A]^{this} = new View[A](() => iterator.slice(from, until))
  def takeWhile(p: A => Boolean): View[A]^{this, p} = new View[A](() => iterator.takeWhile(p))
  def dropWhile(p: A => Boolean): View[A]^{this, p} = new View[A](() => iterator.dropWhile(p))
  def ++[B >: A](that: IterableOnce[B]^): View[B]^{this, that} = new View[B](() => iterator.concat[B](that))
  def zip[B](that: IterableOnce[B]^): View[(A, B)]^{this, that} = new View[(A, B)](() => iterator.zip[B](that))
  def zipWithIndex: View[(A, Int)]^{this} = new View[(A, Int)](() => iterator.zipWithIndex)
  def scanLeft[B](z: B)(op: (B, A) => B): View[B]^{this, op} = new View[B](() => iterator.scanLeft[B](z)(op))
  def scanRight[B](z: B)(op: (A, B) => B): View[B]^{this, op} = new View[B](() => toList.scanRight[B](z)(op).iterator)
  def concat[B >: A](that: IterableOnce[B]^): View[B]^{this, that} = this.++[B](that)
  def zipAll[A1 >: A, B](that: IterableOnce[B]^, thisElem: A1, thatElem: B): View[(A1, B)]^{this, that} =
    new View[(A1, B)](() => iterator.zipAll[A1, B](that, thisElem, thatElem))
  def tapEach[U](f: A => U): View[A]^{this, f} = new View[A](() => iterator.tapEach[U](f))
  def distinct: View[A]^{this} = new View[A](() => iterator.distinct)
  def tail: View[A]^{this} = drop(1)
  def init: View[A]^{this} = dropRight(1)
  def takeRight(n: Int): View[A]^{this} = new View[A](() => toList.takeRight(n).iterator)
  def dropRight(n: Int): View[A]^{this} = new View[A](() => toList.dropRight(n).iterator)
  def reverse: View[A]^{this} = new View[A](() => toList.reverseIterator)
  def sorted[B >: A](using ord: Ordering[B]^): View[A]^{this, ord} =
    new View[A](() => toList.sorted[B](using ord).iterator)
  def sortBy[B](f: A => B)(using ord: Ordering[B]^): View[A]^{this, f, ord} =
    new View[A](() => toList.sortBy[B](f)(using ord).iterator)
  def partition(p: A => Boolean): (View[A]^{this, p}, View[A]^{this, p}) =
    new Tuple2[View[A]^{this, p}, View[A]^{this, p}](filter(p), filterNot(p))
  def span(p: A => Boolean): (View[A]^{this, p}, View[A]^{this, p}) =
    new Tuple2[View[A]^{this, p}, View[A]^{this, p}](takeWhile(p), dropWhile(p))
  def splitAt(n: Int): (View[A]^{this}, View[A]^{this}) = new Tuple2[View[A]^{this}, View[A]^{this}](take(n), drop(n))
  def unzip[L, R](using isPair: A <:< (L, R)): (View[L]^{this}, View[R]^{this}) =
    new Tuple2[View[L]^{this}, View[R]^{this}](map[L](x => isPair(x)._1), map[R](x => isPair(x)._2))
  def withFilter(p: A => Boolean): View[A]^{this, p} = filter(p)
  def view: View[A]^{this} = this
  def scan[B >: A](z: B)(op: (B, B) => B): View[B]^{this, op} = scanLeft[B](z)((result, x) => op(result, x))
  def appended[B >: A](elem: B): View[B]^{this} = concat[B](List[B](elem))
  def :+[B >: A](elem: B): View[B]^{this} = appended[B](elem)
  def prepended[B >: A](elem: B): View[B]^{this} = new View[B](() => Iterator.single[B](elem).concat[B](this))
  def +:[B >: A](elem: B): View[B]^{this} = prepended[B](elem)
  def appendedAll[B >: A](suffix: IterableOnce[B]^): View[B]^{this, suffix} = concat[B](suffix)
  def prependedAll[B >: A](prefix: IterableOnce[B]^): View[B]^{this, prefix} =
    new View[B](() => prefix.iterator.concat[B](this))
  def padTo[B >: A](length: Int, elem: B): View[B]^{this} = new View[B](() => iterator.padTo[B](length, elem))
  def patch[B >: A](from: Int, other: IterableOnce[B]^, replaced: Int): View[B]^{this, other} =
    new View[B](() => iterator.patch[B](from, other, replaced))
  def updated[B >: A](index: Int, elem: B): View[B]^{this} = new View[B](() => toList.updated[B](index, elem).iterator)
  def lazyZip[B](that: IterableOnce[B]^): View[(A, B)]^{this, that} = zip[B](that)
  def distinctBy[K](key: A => K): View[A]^{this, key} = new View[A](() => iterator.distinctBy[K](key))
  def sortWith(lessThan: (A, A) => Boolean): View[A]^{this, lessThan} =
    new View[A](() => toList.sortWith(lessThan).iterator)
  def transpose[B](using elements: Elements[A, B]): View[View[B]] =
    toList.transpose[B](using elements).view.map[View[B]](column => column.view)
  def tails: Iterator[View[A]^{this}]^{this} = Iterator.tabulate[View[A]^{this}](size + 1)(n => drop(n))
  def inits: Iterator[View[A]^{this}]^{this} = Iterator.tabulate[View[A]^{this}](size + 1)(n => dropRight(n))
  def reverseIterator: Iterator[A] = toList.reverseIterator
  def findLast(p: A => Boolean): Option[A] = reverseIterator.find(p)
  def lastIndexWhere(p: A => Boolean, end: Int = Int.MaxValue): Int = toList.lastIndexWhere(p, end)
  def segmentLength(p: A => Boolean, from: Int = 0): Int = drop(from).takeWhile(p).size
  def startsWith[B >: A](that: IterableOnce[B]^, offset: Int = 0): Boolean =
    val own = iterator.drop(offset)
    that.iterator.forall(x => own.hasNext && own.next() == x)
  def indices: Range = 0 until size
  def sizeIs: Int = size
  def lengthIs: Int = size
  override def toString: String = "View(<not computed>)"

type SeqView[+A] = View[A]
type IndexedSeqView[+A] = View[A]

/** The view of a map. `toMap` makes it strict again. */
final class MapView[K, +V] private[scala] (entries: () => Iterator[(K, V)]^, lookUp: K => Option[V])
    extends View[(K, V)](entries):
  this: MapView[K, V]^ =>

  def get(key: K): Option[V] = lookUp(key)
  def apply(key: K): V = getOrElse[V](key, keyNotFound(key))
  def getOrElse[W >: V](key: K, default: => W): W = get(key).getOrElse[W](default)
  def keys: View[K]^{this} = map[K](entry => entry._1)
  def contains(key: K): Boolean = get(key).isDefined
  def isDefinedAt(key: K): Boolean = contains(key)
  def foreachEntry[U](f: (K, V) => U): Unit = foreach[U](entry => f(entry._1, entry._2))
  def keySet: Set[K] = Set.from[K](keys)
  def keysIterator: Iterator[K]^{this} = keys.iterator
  def valuesIterator: Iterator[V]^{this} = values.iterator
  override def filter(p: ((K, V)) => Boolean): MapView[K, V]^{this, p} =
    new MapView[K, V](() => iterator.filter(p), (key: K) => get(key).filter(value => p((key, value))))
  override def filterNot(p: ((K, V)) => Boolean): MapView[K, V]^{this, p} = filter(entry => !p(entry))
  def values: View[V]^{this} = map[V](entry => entry._2)
  def mapValues[W](f: V => W): MapView[K, W]^{this, f} =
    new MapView[K, W](() => iterator.map[(K, W)](entry => (entry._1, f(entry._2))), (key: K) => get(key).map[W](f))
  def filterKeys(p: K => Boolean): MapView[K, V]^{this, p} =
    new MapView[K, V](() => iterator.filter(entry => p(entry._1)), (key: K) => if p(key) then get(key) else None)
  override def toString: String = "MapView(<not computed>)"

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
  def contains[B >: A](elem: B): Boolean = iterator.contains(elem)
  def indexWhere(p: A => Boolean): Int = iterator.indexWhere(p, 0)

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
  override def toString: String = "View(<not computed>)"

/** The view of a map. `toMap` makes it strict again. */
final class MapView[K, +V] private[scala] (entries: () => Iterator[(K, V)]^, lookUp: K => Option[V])
    extends View[(K, V)](entries):
  this: MapView[K, V]^ =>

  def get(key: K): Option[V] = lookUp(key)
  def apply(key: K): V = getOrElse[V](key, keyNotFound(key))
  def getOrElse[W >: V](key: K, default: => W): W = get(key).getOrElse[W](default)
  def keys: View[K]^{this} = map[K](entry => entry._1)
  def values: View[V]^{this} = map[V](entry => entry._2)
  def mapValues[W](f: V => W): MapView[K, W]^{this, f} =
    new MapView[K, W](() => iterator.map[(K, W)](entry => (entry._1, f(entry._2))), (key: K) => get(key).map[W](f))
  def filterKeys(p: K => Boolean): MapView[K, V]^{this, p} =
    new MapView[K, V](() => iterator.filter(entry => p(entry._1)), (key: K) => if p(key) then get(key) else None)
  override def toString: String = "MapView(<not computed>)"

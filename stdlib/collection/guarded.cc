// What `withFilter` gives, so that a guard in a `for … yield` sees the effects of the rounds before it.

/** What `withFilter` gives for a list. */
final class GuardedList[+A] private[scala] (items: List[A], p: A => Boolean):
  this: GuardedList[A]^ =>

  def withFilter(q: A => Boolean): GuardedList[A]^{this, q} = new GuardedList[A](items, (x: A) => p(x) && q(x))
  def foreach[U](f: A => U): Unit = items.iterator.filter(p).foreach[U](f)
  def map[B](f: A => B): List[B] = List.from[B](items.iterator.filter(p).map[B](f))
  def flatMap[B](f: A => IterableOnce[B]^): List[B] = List.from[B](items.iterator.filter(p).flatMap[B](f))

/** What `withFilter` gives for a vector or a range. */
final class GuardedVector[+A] private[scala] (items: Iterable[A], p: A => Boolean):
  this: GuardedVector[A]^ =>

  def withFilter(q: A => Boolean): GuardedVector[A]^{this, q} = new GuardedVector[A](items, (x: A) => p(x) && q(x))
  def foreach[U](f: A => U): Unit = items.iterator.filter(p).foreach[U](f)
  def map[B](f: A => B): Vector[B] = Vector.from[B](items.iterator.filter(p).map[B](f))
  def flatMap[B](f: A => IterableOnce[B]^): Vector[B] = Vector.from[B](items.iterator.filter(p).flatMap[B](f))

/** What `withFilter` gives for an array. */
final class GuardedArray[A] private[scala] (items: ArrayOps[A], p: A => Boolean):
  this: GuardedArray[A]^ =>

  def withFilter(q: A => Boolean): GuardedArray[A]^{this, q} = new GuardedArray[A](items, (x: A) => p(x) && q(x))
  def foreach[U](f: A => U): Unit = items.iterator.filter(p).foreach[U](f)
  def map[B](f: A => B): Array[B] = Array.from[B](items.iterator.filter(p).map[B](f))
  def flatMap[B](f: A => IterableOnce[B]^): Array[B] = Array.from[B](items.iterator.filter(p).flatMap[B](f))

extension [A, C](items: IterableOps[A, C]^)
  /** For the other collections, it is `filter`, and so runs all its tests first. */
  def withFilter(p: A => Boolean): C = items.filter(p)

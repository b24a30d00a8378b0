// Evenly spaced big numbers.

/** What `until` and `to` give for a `BigInt` or a `BigDecimal`. Its step is 1 unless `by` sets another. */
final class BigRange[A] private[scala] (val start: A, val end: A, val step: A, val isInclusive: Boolean, num: Integral[A])
    extends IndexedSeq[A]:
  if num.equiv(step, num.zero) then illegalArgument("step cannot be 0")

  def by(step: A): BigRange[A] = new BigRange[A](start, end, step, isInclusive, num)

  override def isEmpty: Boolean = !reaches(start)
  def length: Int =
    if isEmpty then 0 else if reaches(at(num.fromInt(Int.MaxValue))) then tooLong(this) else num.toInt(steps) + 1
  override def sizeCompare(n: Int): Int = if n < 0 || reaches(at(num.fromInt(n))) then 1 else length.compare(n)
  def apply(index: Int): A = if isDefinedAt(index) then at(num.fromInt(index)) else outOfBounds(index, length)
  override def headOption: Option[A] = if isEmpty then None else new Some[A](start)
  override def lastOption: Option[A] = if isEmpty then None else new Some[A](at(steps))
  override def contains[B >: A](elem: B): Boolean =
    integerIn(elem).flatMap[A](n => num.parseString(n.toString)).fold[Boolean](exists(x => x == elem))(x => holds(x))
  def contains(elem: A): Boolean = holds(elem)
  private def holds(elem: A): Boolean =
    val distance = num.minus(elem, start)
    reaches(elem) && num.compare(distance, num.zero) * direction >= 0 && num.equiv(num.rem(distance, step), num.zero)

  override def iterator: Iterator[A] = Iterator.iterate[A](start)(x => num.plus(x, step)).takeWhile(x => reaches(x))
  private[scala] override def iteratorFromIndex(from: Int): Iterator[A] = drop(from).iterator
  def withFilter(p: A => Boolean): GuardedVector[A]^{p} = new GuardedVector[A](this, p)

  override def take(n: Int): BigRange[A] =
    val limit = at(num.fromInt(n.max(0)))
    if reaches(limit) then new BigRange[A](start, limit, step, false, num) else this
  override def drop(n: Int): BigRange[A] = new BigRange[A](at(num.fromInt(n.max(0))), end, step, isInclusive, num)
  override def slice(from: Int, until: Int): BigRange[A] = take(until).drop(from)
  override def reverse: BigRange[A] =
    if isEmpty then this else new BigRange[A](last, start, num.negate(step), true, num)

  override def toString: String =
    val bounds = start.toString + (if isInclusive then " to " else " until ") + end
    (if isEmpty then "empty " else "") + "NumericRange " + bounds + (if num.equiv(step, num.one) then "" else " by " + step)

  private def direction: Int = num.compare(step, num.zero).sign
  private def at(index: A): A = num.plus(start, num.times(step, index))
  private def reaches(x: A): Boolean = num.compare(x, end).sign * direction < (if isInclusive then 1 else 0)
  /** The index of the last element. */
  private def steps: A =
    val whole = num.quot(num.minus(end, start), step)
    if reaches(at(whole)) then whole else num.minus(whole, num.one)

// The storage of the sequences that change at both ends.
package mutable

/** Indexing, and adding or removing at either end, take amortised constant time. */
sealed abstract class RingBuffer[A](initialSize: Int) extends Buffer[A]:
  private var items: Array[A] = new Array[A](initialSize)
  private var first: Int = 0
  private var used: Int = 0

  final def length: Int = used
  final override def size: Int = used
  final override def isEmpty: Boolean = used == 0
  final def apply(index: Int): A = if index < 0 || index >= used then outOfBounds(index, used) else items(slot(index))
  final def update(index: Int, elem: A): Unit =
    if index < 0 || index >= used then outOfBounds(index, used) else items(slot(index)) = elem

  /** Panics if it is empty, as does `removeLast`. */
  final def removeHead(): A =
    if used == 0 then noSuchElement("empty collection")
    val removed = items(first)
    items.unset(first)
    first = slot(1)
    used -= 1
    removed
  final def removeLast(): A =
    if used == 0 then noSuchElement("empty collection")
    used -= 1
    val removed = items(slot(used))
    items.unset(slot(used))
    removed
  final def removeHeadOption(): Option[A] = if used == 0 then None else new Some[A](removeHead())
  final def removeLastOption(): Option[A] = if used == 0 then None else new Some[A](removeLast())
  final def removeHeadWhile(p: A => Boolean): Seq[A] = List.fill[A](segmentLength(p, 0))(removeHead())
  final def removeAll(): Seq[A] = removeHeadWhile(x => true)
  final def removeLastWhile(p: A => Boolean): Seq[A] = List.fill[A](reverseIterator.takeWhile(p).size)(removeLast())
  final def removeAllReverse(): Seq[A] = removeLastWhile(x => true)
  /** Removes the first element that passes the test, if there is one. */
  final def removeFirst(p: A => Boolean, from: Int = 0): Option[A] =
    val index = indexWhere(p, from)
    if index < 0 then None else new Some[A](remove(index))
  /** Removes and gives those that pass the test. */
  final def removeAll(p: A => Boolean): Seq[A] =
    val parts = toList.partition(p)
    clear()
    addAll(parts._2)
    parts._1

  // Both of these move whichever side of the index is shorter.
  final def insertAll(index: Int, elems: IterableOnce[A]^): Unit =
    checkSpan(index, 0, used)
    val added = Array.from[A](elems)
    val after = used - index
    if index < after then
      added.foreach[Unit](x => addFirst(x))
      for i <- 0 until index do update(i, apply(i + added.length))
    else
      added.foreach[Unit](x => addLast(x))
      for i <- 1 to after do update(used - i, apply(used - i - added.length))
    for i <- 0 until added.length do update(index + i, added(i))
  final def remove(index: Int, count: Int): Unit =
    checkSpan(index, count, used)
    if index < used - index - count then
      for i <- 1 to index do update(index + count - i, apply(index - i))
      for i <- 0 until count do removeHead()
    else
      for i <- index until used - count do update(i, apply(i + count))
      for i <- 0 until count do removeLast()
  final override def insert(index: Int, elem: A): Unit =
    if index == 0 then addFirst(elem) else insertAll(index, Iterator.single[A](elem))

  private[scala] final def addLast(elem: A): Unit =
    if used == items.length then grow()
    items(slot(used)) = elem
    used += 1
  private[scala] final def addFirst(elem: A): Unit =
    if used == items.length then grow()
    first = (if first == 0 then items.length else first) - 1
    items(first) = elem
    used += 1

  private def slot(index: Int): Int =
    val wrapped = first - items.length + index
    if wrapped < 0 then first + index else wrapped

  private def grow(): Unit =
    items = grownRing[A](items, first)
    first = 0

/** A larger copy of a full ring, with its first element at index 0. */
@cold private[scala] def grownRing[A](items: Array[A], first: Int): Array[A] =
  val larger = new Array[A](grownCapacity(items.length))
  Array.copy[A](items, first, larger, 0, items.length - first)
  Array.copy[A](items, 0, larger, items.length - first, first)
  larger

// The binary heap.
package mutable

/** Gives its greatest element first. Adding and removing take logarithmic time; iteration is in no particular order.
  * It captures what its ordering does. */
final class PriorityQueue[A] private[scala] (val ord: Ordering[A]^) extends Iterable[A]:
  this: PriorityQueue[A]^ =>

  private val heap: Heap[A] = new Heap[A]

  def iterator: Iterator[A] = heap.iterator
  def length: Int = heap.used
  override def knownSize: Int = heap.used
  override def size: Int = heap.used
  override def isEmpty: Boolean = heap.used == 0
  /** The greatest element. Panics if it is empty, as does `dequeue`. */
  override def head: A = if heap.used == 0 then noSuchElement("the priority queue is empty") else heap.items(0)

  def enqueue(elem: A): Unit =
    heap.append(elem)
    val items = heap.items
    var hole = heap.used - 1
    while hole > 0 && ord.lt(items((hole - 1) >> 1), elem) do
      items(hole) = items((hole - 1) >> 1)
      hole = (hole - 1) >> 1
    items(hole) = elem
  def enqueue(elems: A*): Unit =
    addAll(elems)
    ()
  def dequeue(): A =
    val greatest = head
    heap.used -= 1
    val last = heap.items(heap.used)
    heap.items.unset(heap.used)
    if heap.used > 0 then sink(0, last)
    greatest
  /** Empties it, greatest first. */
  def dequeueAll: Seq[A] = ArraySeq.fill[A](heap.used)(dequeue())

  def addOne(elem: A): PriorityQueue[A]^{this} =
    enqueue(elem)
    this
  def +=(elem: A): PriorityQueue[A]^{this} = addOne(elem)
  def addAll(elems: IterableOnce[A]^): PriorityQueue[A]^{this} =
    val added = Array.from[A](elems)
    if heap.used > 0 then added.foreach[Unit](x => enqueue(x))
    else
      added.foreach[Unit](x => heap.append(x))
      for index <- heap.used / 2 - 1 to 0 by -1 do sink(index, heap.items(index))
    this
  def ++=(elems: IterableOnce[A]^): PriorityQueue[A]^{this} = addAll(elems)
  def clear(): Unit =
    heap.items = new Array[A](0)
    heap.used = 0
  def clone(): PriorityQueue[A]^{this} = PriorityQueue.from[A](heap.iterator)(using ord)
  def toQueue: Queue[A] = Queue.from[A](heap.iterator)
  /** A copy that gives its least element first. */
  def reverse: PriorityQueue[A]^{this} = PriorityQueue.from[A](heap.iterator)(using ord.reverse)
  override def toString: String = heap.toString

  private def sink(start: Int, elem: A): Unit =
    val items = heap.items
    val used = heap.used
    var hole = start
    var settled = false
    while !settled && hole < (used >> 1) do
      val left = 2 * hole + 1
      val child = if left + 1 < used && ord.lt(items(left), items(left + 1)) then left + 1 else left
      if ord.lt(elem, items(child)) then
        items(hole) = items(child)
        hole = child
      else settled = true
    items(hole) = elem

object PriorityQueue:
  def empty[A](using ord: Ordering[A]^): PriorityQueue[A]^{ord} = new PriorityQueue[A](ord)
  def apply[A](elems: A*)(using ord: Ordering[A]^): PriorityQueue[A]^{ord} = from[A](elems)(using ord)
  def from[A](items: IterableOnce[A]^)(using ord: Ordering[A]^): PriorityQueue[A]^{ord} =
    val queue = new PriorityQueue[A](ord)
    queue.addAll(items)
    queue

/** The elements apart from the ordering, so that `toString` can read them. */
private[scala] final class Heap[A]:
  var items: Array[A] = new Array[A](0)
  var used: Int = 0
  def iterator: Iterator[A] = new ArrayIterator[A](items, used)
  def append(elem: A): Unit =
    if used == items.length then items = items.grown
    items(used) = elem
    used += 1
  override def toString: String = iterator.mkString("PriorityQueue(", ", ", ")")

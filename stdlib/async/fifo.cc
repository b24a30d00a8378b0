// The scheduler's queue. `ArrayDeque` would bring much of the collections into every program that has a task.

private[scala] final class Fifo[T]:
  /** Its length is a power of two. */
  private var items = new Array[T](2)
  private var first = 0
  var length = 0

  private def slot(index: Int): Int = (first + index) & (items.length - 1)

  def apply(index: Int): T = items(slot(index))
  def update(index: Int, item: T): Unit = items(slot(index)) = item

  def addLast(item: T): Unit =
    if length == items.length then grow()
    items(slot(length)) = item
    length += 1

  def addFirst(item: T): Unit =
    if length == items.length then grow()
    first = slot(-1)
    items(first) = item
    length += 1

  def removeHead(): T =
    val item = items(first)
    items.unset(first)
    first = slot(1)
    length -= 1
    item

  @cold private def grow(): Unit =
    val larger = new Array[T](length * 2)
    Array.copy[T](items, first, larger, 0, length - first)
    Array.copy[T](items, 0, larger, length - first, first)
    items = larger
    first = 0

// `java.util.concurrent.atomic`. Nothing interrupts running code, so each is a plain variable.
package concurrent.atomic

/** `compareAndSet` compares with `==`. */
sealed class AtomicReference[A](private var value: A):
  final def get(): A = value
  final def set(next: A): Unit = value = next
  final def getAndSet(next: A): A = getAndUpdate(previous => next)
  final def compareAndSet(expected: A, next: A): Boolean = value == expected && { value = next; true }
  final def getAndUpdate(f: A => A): A =
    val previous = value
    value = f(previous)
    previous
  final def updateAndGet(f: A => A): A =
    value = f(value)
    value
  override def toString: String = value.toString

final class AtomicBoolean(initial: Boolean = false) extends AtomicReference[Boolean](initial)

final class AtomicInteger(initial: Int = 0) extends AtomicReference[Int](initial):
  def addAndGet(delta: Int): Int = updateAndGet(n => n + delta)
  def getAndAdd(delta: Int): Int = getAndUpdate(n => n + delta)
  def incrementAndGet(): Int = addAndGet(1)
  def decrementAndGet(): Int = addAndGet(-1)
  def getAndIncrement(): Int = getAndAdd(1)
  def getAndDecrement(): Int = getAndAdd(-1)

final class AtomicLong(initial: Long = 0L) extends AtomicReference[Long](initial):
  def addAndGet(delta: Long): Long = updateAndGet(n => n + delta)
  def getAndAdd(delta: Long): Long = getAndUpdate(n => n + delta)
  def incrementAndGet(): Long = addAndGet(1L)
  def decrementAndGet(): Long = addAndGet(-1L)
  def getAndIncrement(): Long = getAndAdd(1L)
  def getAndDecrement(): Long = getAndAdd(-1L)

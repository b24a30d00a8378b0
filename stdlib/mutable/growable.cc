// Adding to a mutable collection.
package mutable

/** A collection `C` that elements can be added to. Each method gives the collection itself. */
trait Growable[-A, +C]:
  this: Growable[A, C]^ =>

  private[scala] def itself: C
  def addOne(elem: A): C
  def clear(): Unit
  def +=(elem: A): C = addOne(elem)
  def addAll(items: IterableOnce[A]^): C =
    val it = items.iterator
    while it.hasNext do addOne(it.next())
    itself
  def ++=(items: IterableOnce[A]^): C = addAll(items)
  /** Changes nothing that a program can see. */
  def sizeHint(size: Int): Unit = ()

/** What `newBuilder` gives. */
final class Builder[-A, +To] private[scala] (add: A -> Any, finish: () -> To, reset: () -> Unit)
    extends Growable[A, Builder[A, To]]:
  private[scala] def itself: Builder[A, To] = this
  def addOne(elem: A): Builder[A, To] =
    add(elem)
    this
  def clear(): Unit = reset()
  def result(): To = finish()
  def mapResult[Other](f: To -> Other): Builder[A, Other] = new Builder[A, Other](add, () => f(finish()), reset)

private[scala] def builderOf[A, To](build: ArrayBuffer[A] -> To): Builder[A, To] =
  val items = ArrayBuffer.empty[A]
  new Builder[A, To]((elem: A) => items.addOne(elem), () => build(items), () => items.clear())

type ArrayBuilder[A] = Builder[A, Array[A]]

object ArrayBuilder:
  def make[A]: ArrayBuilder[A] = Array.newBuilder[A]

// `++` on iterators, in constant stack and amortised constant time for each element, however the joins are nested.
//
// A join that merely asked its operands would take time and stack in proportion to the depth, as in `((a ++ b) ++ c)`.
// So the join that is being read takes over from any join that it comes to: from `a ++ b` it takes `a` as the iterator
// to read, and puts `b` before what it still has to come. What is to come is a tree, so that this is one step.

private[scala] final class JoinedIterator[+A](first: Iterator[A]^, second: () => IterableOnce[A]^) extends Iterator[A]:
  this: JoinedIterator[A]^ =>

  private var current: Iterator[A]^{first, second} = first
  private var sequel: Sequel[A]^{first, second} = new DeferredPart[A](second)
  // Remembering the answer keeps `next` linear where joins alternate with other layers.
  private var ready: Boolean = false

  def hasNext: Boolean = ready || findElement()
  def next(): A =
    if !hasNext then exhausted()
    ready = false
    current.next()

  def currentPart: Iterator[A]^{this} = current
  def handOverSequel(): Sequel[A]^{this} =
    ready = false
    sequel

  private def findElement(): Boolean = current match
    case inner: JoinedIterator[A] =>
      sequel = sequel.after[A](inner.handOverSequel())
      current = inner.currentPart
      findElement()
    case _ =>
      ready = current.hasNext
      ready || (moveToNextPart() && findElement())

  private def moveToNextPart(): Boolean = sequel match
    case both: TwoSequels[A] =>
      both.earlier match
        case inner: TwoSequels[A] =>
          sequel = new TwoSequels[A](inner.earlier, new TwoSequels[A](inner.later, both.later))
          moveToNextPart()
        case part =>
          current = part.iterator
          sequel = both.later
          true
    case part: DeferredPart[A] =>
      current = part.iterator
      sequel = new NoSequel
      true
    case _ => false

private[scala] sealed abstract class Sequel[+A]:
  this: Sequel[A]^ =>

  /** Of a sequel that is not made of two. */
  def iterator: Iterator[A]^{this} = Iterator.empty[A]
  def after[B >: A](earlier: Sequel[B]^): Sequel[B]^{this, earlier} = new TwoSequels[B](earlier, this)

private[scala] final class NoSequel extends Sequel[Nothing]:
  override def after[B](earlier: Sequel[B]^): Sequel[B]^{this, earlier} = earlier

/** It is evaluated once, so that a join that has been taken over does not give its elements again. */
private[scala] final class DeferredPart[+A](make: () => IterableOnce[A]^) extends Sequel[A]:
  this: DeferredPart[A]^ =>

  private lazy val made: Iterator[A]^{this} =
    val part: IterableOnce[A]^{make} = make()
    part.iterator
  override def iterator: Iterator[A]^{this} = made

private[scala] final class TwoSequels[+A](val earlier: Sequel[A]^, val later: Sequel[A]^) extends Sequel[A]:
  this: TwoSequels[A]^ =>

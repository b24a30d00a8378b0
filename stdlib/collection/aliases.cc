// Older names that Scala still accepts.

type Traversable[+A] = Iterable[A]
type TraversableOnce[+A] = IterableOnce[A]

/** A `LazyList`, so unlike Scala's it does not compute its first element at once. */
type Stream[+A] = LazyList[A]
val Stream: LazyList.type = LazyList

abstract class AbstractIterator[+A] extends Iterator[A]:
  this: AbstractIterator[A]^ =>

abstract class AbstractIterable[+A] extends Iterable[A]:
  this: AbstractIterable[A]^ =>

abstract class AbstractSeq[+A] extends Seq[A]

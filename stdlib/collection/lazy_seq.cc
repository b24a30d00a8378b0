// A pure `LazyList` where a `Seq` is expected.

/** What takes no function stays lazy. `map`, `filter` and their kin cannot, since a `Seq` must not capture them. */
private[scala] final class LazySeq[+A](list: LazyList[A]) extends Seq[A]:
  override protected[this] def fromSpecific(items: IterableOnce[A]^): Seq[A] =
    new LazySeq[A](LazyList.from[A](List.from[A](items)))
  def iterator: Iterator[A] = list.iterator
  def length: Int = list.length
  def apply(index: Int): A = list(index)
  override def tail: Seq[A] = new LazySeq[A](list.tail)
  override def drop(n: Int): Seq[A] = new LazySeq[A](list.drop(n))
  override def slice(from: Int, until: Int): Seq[A] = new LazySeq[A](list.slice(from, until))
  override def distinct: Seq[A] = new LazySeq[A](list.distinct)
  override def tails: Iterator[Seq[A]] = list.tails.map[Seq[A]](rest => new LazySeq[A](rest))
  override def zipWithIndex: Seq[(A, Int)] = new LazySeq[(A, Int)](list.zipWithIndex)
  override def appended[B >: A](elem: B): Seq[B] = new LazySeq[B](list.:+[B](elem))
  override def prepended[B >: A](elem: B): Seq[B] = new LazySeq[B](list.+:[B](elem))
  override def toString: String = list.toString

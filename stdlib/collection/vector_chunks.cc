// The operations on a `Vector`'s chunks. Indices here are known to be in range, and no vector that is
// changed is flat.

private[scala] def oneChunk[A](items: Frozen[A]): Vector[A] =
  new Chunks[A](items, EmptyVector, frozenEmpty[A](), items.length)

private[scala] def chunked[A](items: Array[A]): Vector[A] =
  if items.length == 0 then EmptyVector
  else if items.length <= 32 then oneChunk[A](frozenFromArray[A](items, 0, items.length))
  else
    // With an empty front, nearly every index takes the same branches.
    val full = Array.tabulate[Frozen[A]](items.length / 32)(i => frozenFromArray[A](items, 32 * i, 32 * i + 32))
    val back = frozenFromArray[A](items, items.length & -32, items.length)
    new Chunks[A](frozenEmpty[A](), chunked[Frozen[A]](full), back, items.length)

/** Here alone the index may be out of range. */
private[scala] def elementAt[A](vector: Vector[A], index: Int): A = vector match
  case v: Chunks[A] if index >= 0 && index < v.length =>
    val offset = index - v.front.length
    if offset < 0 then v.front(index)
    else if index >= v.backStart then v.back(index - v.backStart)
    else elementAt[Frozen[A]](v.middle, offset >> 5).apply(offset & 31)
  case _ => outOfBounds(index, vector.length)

private[scala] def replaceAt[A](vector: Vector[A], index: Int, elem: A): Vector[A] = vector match
  case v: Chunks[A] =>
    val offset = index - v.front.length
    if offset < 0 then new Chunks[A](frozenUpdated[A](v.front, index, elem), v.middle, v.back, v.length)
    else if index >= v.backStart then
      new Chunks[A](v.front, v.middle, frozenUpdated[A](v.back, index - v.backStart, elem), v.length)
    else
      val chunk = frozenUpdated[A](elementAt[Frozen[A]](v.middle, offset >> 5), offset & 31, elem)
      new Chunks[A](v.front, replaceAt[Frozen[A]](v.middle, offset >> 5, chunk), v.back, v.length)
  case _ => outOfBounds(index, 0)

private[scala] def addLast[A](vector: Vector[A], elem: A): Vector[A] = vector match
  case v: Chunks[A] =>
    if v.back.length < 32 then
      new Chunks[A](v.front, v.middle, frozenInserted[A](v.back, v.back.length, elem), v.length + 1)
    else new Chunks[A](v.front, addLast[Frozen[A]](v.middle, v.back), frozenOne[A](elem), v.length + 1)
  case _ => oneChunk[A](frozenOne[A](elem))

private[scala] def addFirst[A](vector: Vector[A], elem: A): Vector[A] = vector match
  case v: Chunks[A] =>
    if v.front.length < 32 then new Chunks[A](frozenInserted[A](v.front, 0, elem), v.middle, v.back, v.length + 1)
    else new Chunks[A](frozenOne[A](elem), addFirst[Frozen[A]](v.middle, v.front), v.back, v.length + 1)
  case _ => oneChunk[A](frozenOne[A](elem))

/** `n` may be out of range, as for `dropFirst`. */
private[scala] def takeFirst[A](vector: Vector[A], n: Int): Vector[A] = vector match
  case v: Chunks[A] if n > 0 =>
    val offset = n - v.front.length
    if n >= v.length then v
    else if offset <= 0 then oneChunk[A](frozenSlice[A](v.front, 0, n))
    else if n >= v.backStart then new Chunks[A](v.front, v.middle, frozenSlice[A](v.back, 0, n - v.backStart), n)
    else
      val back = frozenSlice[A](elementAt[Frozen[A]](v.middle, offset >> 5), 0, offset & 31)
      new Chunks[A](v.front, takeFirst[Frozen[A]](v.middle, offset >> 5), back, n)
  case _ => EmptyVector

private[scala] def dropFirst[A](vector: Vector[A], n: Int): Vector[A] = vector match
  case v: Chunks[A] if n < v.length =>
    val offset = n - v.front.length
    if n <= 0 then v
    else if offset <= 0 then new Chunks[A](frozenSlice[A](v.front, n, v.front.length), v.middle, v.back, v.length - n)
    else if n >= v.backStart then oneChunk[A](frozenSlice[A](v.back, n - v.backStart, v.back.length))
    else
      val front = frozenSlice[A](elementAt[Frozen[A]](v.middle, offset >> 5), offset & 31, 32)
      new Chunks[A](front, dropFirst[Frozen[A]](v.middle, (offset >> 5) + 1), v.back, v.length - n)
  case _ => EmptyVector

/** The chunk that holds an index. */
@noinline private[scala] def chunkFrom[A](vector: Vector[A], index: Int): Frozen[A] = vector match
  case flat: FlatVector[A] if index < flat.length => flat.items
  case v: Chunks[A] if index < v.length =>
    if index < v.front.length then v.front
    else if index >= v.backStart then v.back
    else elementAt[Frozen[A]](v.middle, (index - v.front.length) >> 5)
  case _ => exhausted()

private[scala] def offsetInChunk[A](vector: Vector[A], index: Int): Int = vector match
  case v: Chunks[A] if index >= v.front.length => (index - v.front.length) & 31
  case _ => index

private[scala] final class VectorIterator[+A](vector: Vector[A]) extends Iterator[A]:
  private val total: Int = vector.length
  private var chunk: Frozen[A] = frozenEmpty[A]()
  private var offset: Int = 0
  private var passed: Int = 0
  override def knownSize: Int = total - passed
  def hasNext: Boolean = passed < total
  def next(): A =
    if offset == chunk.length then
      chunk = chunkFrom[A](vector, passed)
      offset = 0
    offset += 1
    passed += 1
    chunk(offset - 1)
  private[scala] override def skip(n: Int): Unit =
    passed += n.min(total - passed)
    chunk = if passed < total then chunkFrom[A](vector, passed) else frozenEmpty[A]()
    offset = if passed < total then offsetInChunk[A](vector, passed) else 0

// Arrays. What they share with the sequences is in `ArrayOps`.

/** A mutable array, compared by identity. It also has the methods of `ArrayOps`. In `new Array[T](n)`, numbers,
  * characters and Booleans start as zero; reading any other element before it is set panics. */
@builtin final class Array[T]:
  @primitive("ArrayLength") def length: Int
  @primitive("ArrayLength") def size: Int
  @primitive("ArrayGet") def apply(index: Int): T
  @primitive("ArraySet") def update(index: Int, value: T): Unit
  def isEmpty: Boolean = this.length == 0
  def nonEmpty: Boolean = this.length != 0
  def indices: Range = new Range(0, this.length, 1, false)
  def clone(): Array[T] = this.resized(this.length)

  def foreach[U](f: T => U): Unit =
    var index = 0
    while index < this.length do
      f(this(index))
      index += 1
  def foldLeft[B](z: B)(op: (B, T) => B): B =
    var result: B = z
    var index = 0
    while index < this.length do
      result = op(result, this(index))
      index += 1
    result
  def exists(p: T => Boolean): Boolean =
    var index = 0
    while index < this.length && !p(this(index)) do index += 1
    index < this.length
  def map[B](f: T => B): Array[B] = Array.tabulate[B](this.length)(index => f(this(index)))
  // As members, these win over the extensions of the same names in `Ordering.Implicits`.
  def min[B >: T](using ord: Ordering[B]^): T = new ArrayOps[T](this).min[B](using ord)
  def max[B >: T](using ord: Ordering[B]^): T = new ArrayOps[T](this).max[B](using ord)

  private[scala] def resized(length: Int): Array[T] =
    val result = new Array[T](length)
    Array.copy[T](this, 0, result, 0, length.min(this.length))
    result
  /** For storage that is full. */
  @cold private[scala] def grown: Array[T] = this.resized(grownCapacity(this.length))
  private[scala] def swap(i: Int, j: Int): Unit =
    val first = this(i)
    this(i) = this(j)
    this(j) = first
  @primitive("ArrayUnset") private[scala] def unset(index: Int): Unit

object Array:
  def empty[T]: Array[T] = new Array[T](0)
  def emptyIntArray: Array[Int] = new Array[Int](0)
  def emptyLongArray: Array[Long] = new Array[Long](0)
  def emptyDoubleArray: Array[Double] = new Array[Double](0)
  def emptyByteArray: Array[Byte] = new Array[Byte](0)
  def emptyCharArray: Array[Char] = new Array[Char](0)
  def emptyBooleanArray: Array[Boolean] = new Array[Boolean](0)
  def apply[T](elems: T*): Array[T] =
    var rest: List[T] = elems.toList
    tabulate[T](rest.length): index =>
      val x = rest.head
      rest = rest.tail
      x
  def from[T](items: IterableOnce[T]^): Array[T] =
    val expected = items.knownSize
    val it = items.iterator
    var result: Array[T] = new Array[T](if expected >= 0 then expected else 8)
    var count = 0
    while it.hasNext do
      if count == result.length then result = result.grown
      result(count) = it.next()
      count += 1
    if count == result.length then result else result.resized(count)

  def tabulate[T](n: Int)(f: Int => T): Array[T] =
    val result = new Array[T](if n > 0 then n else 0)
    var index = 0
    while index < result.length do
      result(index) = f(index)
      index += 1
    result
  def tabulate[T](n1: Int, n2: Int)(f: (Int, Int) => T): Array[Array[T]] =
    tabulate[Array[T]](n1)(i => tabulate[T](n2)(j => f(i, j)))
  def tabulate[T](n1: Int, n2: Int, n3: Int)(f: (Int, Int, Int) => T): Array[Array[Array[T]]] =
    tabulate[Array[Array[T]]](n1)(i => tabulate[T](n2, n3)((j, k) => f(i, j, k)))
  def tabulate[T](n1: Int, n2: Int, n3: Int, n4: Int)(f: (Int, Int, Int, Int) => T): Array[Array[Array[Array[T]]]] =
    tabulate[Array[Array[Array[T]]]](n1)(i => tabulate[T](n2, n3, n4)((j, k, l) => f(i, j, k, l)))
  /** Evaluates `elem` anew for each element. */
  def fill[T](n: Int)(elem: => T): Array[T] = tabulate[T](n)(i => elem)
  def fill[T](n1: Int, n2: Int)(elem: => T): Array[Array[T]] = tabulate[T](n1, n2)((i, j) => elem)
  def fill[T](n1: Int, n2: Int, n3: Int)(elem: => T): Array[Array[Array[T]]] =
    tabulate[T](n1, n2, n3)((i, j, k) => elem)
  def fill[T](n1: Int, n2: Int, n3: Int, n4: Int)(elem: => T): Array[Array[Array[Array[T]]]] =
    tabulate[T](n1, n2, n3, n4)((i, j, k, l) => elem)
  def fill[T](n1: Int, n2: Int, n3: Int, n4: Int, n5: Int)(elem: => T): Array[Array[Array[Array[Array[T]]]]] =
    tabulate[Array[Array[Array[Array[T]]]]](n1)(i => fill[T](n2, n3, n4, n5)(elem))
  def ofDim[T](n: Int): Array[T] = new Array[T](n)
  def ofDim[T](n1: Int, n2: Int): Array[Array[T]] = tabulate[Array[T]](n1)(i => new Array[T](n2))
  def ofDim[T](n1: Int, n2: Int, n3: Int): Array[Array[Array[T]]] = tabulate[Array[Array[T]]](n1)(i => ofDim[T](n2, n3))
  def ofDim[T](n1: Int, n2: Int, n3: Int, n4: Int): Array[Array[Array[Array[T]]]] =
    tabulate[Array[Array[Array[T]]]](n1)(i => ofDim[T](n2, n3, n4))
  def ofDim[T](n1: Int, n2: Int, n3: Int, n4: Int, n5: Int): Array[Array[Array[Array[Array[T]]]]] =
    tabulate[Array[Array[Array[Array[T]]]]](n1)(i => ofDim[T](n2, n3, n4, n5))
  def range(start: Int, end: Int, step: Int = 1): Array[Int] =
    tabulate[Int](Range(start, end, step).length)(index => start + step * index)
  def iterate[T](start: T, length: Int)(f: T => T): Array[T] = from[T](Iterator.iterate[T](start)(f).take(length))
  def unfold[T, S](initial: S)(step: S => Option[(T, S)]): Array[T] = from[T](Iterator.unfold[T, S](initial)(step))
  def concat[T](parts: Array[T]*): Array[T] = from[T](parts.iterator.flatMap[T](part => new ArrayOps[T](part)))
  def newBuilder[T]: mutable.Builder[T, Array[T]] = mutable.builderOf[T, Array[T]](items => from[T](items))
  def unapplySeq[T](array: Array[T]): ArrayOps[T] = new ArrayOps[T](array)

  /** The two ranges may overlap. */
  @primitive("ArrayCopy")
  def copy[T](source: Array[T], sourceStart: Int, target: Array[T], targetStart: Int, count: Int): Unit
  /** A copy that is cut or extended to that length. */
  def copyOf[T](original: Array[T], length: Int): Array[T] = original.resized(length)

/** The next size for storage that is full. */
private[scala] def grownCapacity(capacity: Int): Int =
  if capacity == Int.MaxValue then panic("a collection cannot hold more than Int.MaxValue elements")
  else if capacity < 4 then 8
  else if capacity > Int.MaxValue / 2 then Int.MaxValue
  else capacity * 2

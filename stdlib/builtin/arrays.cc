// `java.util.Arrays`.

/** The operations on arrays that Scala programs take from the JVM. A stretch must lie within its array. */
object Arrays:
  def fill[T](array: Array[T], value: T): Unit = fill[T](array, 0, array.length, value)
  def fill[T](array: Array[T], from: Int, until: Int, value: T): Unit =
    checkStretch(from, until, array.length)
    for index <- from until until do array(index) = value
  def copyOf[T](array: Array[T], length: Int): Array[T] = array.resized(length)
  /** `until` may lie past the end. */
  def copyOfRange[T](array: Array[T], from: Int, until: Int): Array[T] =
    checkStretch(from, until.min(array.length.max(from)), array.length)
    val result = new Array[T](until - from)
    Array.copy[T](array, from, result, 0, until.min(array.length) - from)
    result

  def sort[T](array: Array[T])(using ord: Ordering[T]^): Unit = sortByKey[T, T](array, x => x, ord)
  def sort[T](array: Array[T], compare: (T, T) => Int): Unit = sortStably[T](array, (a, b) => compare(a, b) < 0)
  def sort[T](array: Array[T], from: Int, until: Int)(using ord: Ordering[T]^): Unit =
    checkStretch(from, until, array.length)
    val part = copyOfRange[T](array, from, until)
    sort[T](part)(using ord)
    Array.copy[T](part, 0, array, from, part.length)
  /** The index of `key` in a sorted array, or `-1 - i` if it belongs at `i`. */
  def binarySearch[T](array: Array[T], key: T)(using ord: Ordering[T]^): Int =
    binarySearch[T](array, 0, array.length, key)(using ord)
  def binarySearch[T](array: Array[T], from: Int, until: Int, key: T)(using ord: Ordering[T]^): Int =
    checkStretch(from, until, array.length)
    new ArrayOps[T](array).search[T](key, from, until)(using ord) match
      case Searching.Found(index) => index
      case missing => -1 - missing.insertionPoint

  def equals[T](a: Array[T], b: Array[T]): Boolean = new ArrayOps[T](a).sameElements[T](new ArrayOps[T](b))
  def hashCode[T](array: Array[T]): Int = array.foldLeft[Int](1)((hash, x) => 31 * hash + x.hashCode)
  def toString[T](array: Array[T]): String = new ArrayOps[T](array).mkString("[", ", ", "]")

  private def checkStretch(from: Int, until: Int, length: Int): Unit =
    if from > until then illegalArgument("fromIndex(" + from + ") > toIndex(" + until + ")")
    if from < 0 || until > length then outOfBounds(if from < 0 then from else until, length)

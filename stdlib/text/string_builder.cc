// Text that grows in place.

/** A mutable string. Appending takes amortised constant time for each character. */
sealed class StringBuilder private[scala] (capacity: Int) extends IndexedSeqOps[Char, StringBuilder]:
  private var chars: Array[Char] = new Array[Char](capacity)
  private var used: Int = 0

  protected[this] def fromSpecific(items: IterableOnce[Char]^): StringBuilder = new StringBuilder(16).addAll(items)
  def length: Int = used
  def apply(index: Int): Char = chars(checked(index))
  def charAt(index: Int): Char = apply(index)
  override def toString: String = stringFromChars(chars, 0, used)
  def result(): String = toString
  def substring(from: Int): String = substring(from, used)
  def substring(from: Int, until: Int): String =
    if until > used then outOfBounds(until, used) else stringFromChars(chars, from, until)
  def subSequence(from: Int, until: Int): String = substring(from, until)
  def indexOf(part: String): Int = indexOf(part, 0)
  def indexOf(part: String, from: Int): Int = indexOfSlice[Char](new WrappedString(part), from.min(used))
  def lastIndexOf(part: String): Int = lastIndexOf(part, used)
  def lastIndexOf(part: String, end: Int): Int = lastIndexOfSlice[Char](new WrappedString(part), end)
  def compareTo(that: StringBuilder): Int = toString.compareTo(that.toString)
  def toCharArray: Array[Char] = chars.resized(used)

  def append(text: String): StringBuilder = appendString(text)
  def append(char: Char): StringBuilder = addOne(char)
  def append(value: Any): StringBuilder = appendString(value.toString)
  def addOne(char: Char): StringBuilder =
    if used == chars.length then grow(1)
    chars(used) = char
    used += 1
    this
  def +=(char: Char): StringBuilder = addOne(char)
  def addAll(items: IterableOnce[Char]^): StringBuilder =
    val it = items.iterator
    while it.hasNext do addOne(it.next())
    this
  def appendAll(items: IterableOnce[Char]^): StringBuilder = addAll(items)
  def appendAll(source: Array[Char], offset: Int, count: Int): StringBuilder =
    appendString(String(source, offset, count))
  def ++=(text: String): StringBuilder = appendString(text)
  def ++=(items: IterableOnce[Char]^): StringBuilder = addAll(items)

  def update(index: Int, char: Char): Unit = chars(checked(index)) = char
  def setCharAt(index: Int, char: Char): StringBuilder =
    update(index, char)
    this
  def insert(index: Int, value: Any): StringBuilder = replace(index, index, value.toString)
  def insertAll(index: Int, items: IterableOnce[Char]^): StringBuilder = insert(index, items.iterator.mkString)
  def delete(from: Int, until: Int): StringBuilder = replace(from, until, "")
  def deleteCharAt(index: Int): StringBuilder = replace(checked(index), index + 1, "")
  /** `until` may lie past the end. */
  def replace(from: Int, until: Int, text: String): StringBuilder =
    if from < 0 || from > until.min(used) then outOfBounds(from, used)
    val kept = used - until.min(used)
    val change = from + text.length + kept - used
    if change > chars.length - used then grow(change)
    Array.copy[Char](chars, used - kept, chars, from + text.length, kept)
    text.copyTo(chars, from)
    used += change
    this
  /** Cuts it, or extends it with the character 0. */
  def setLength(length: Int): Unit =
    if length < 0 then outOfBounds(length, used)
    while used < length do addOne(Char.MinValue)
    used = length
  def clear(): Unit = used = 0
  def length_=(length: Int): Unit = setLength(length)
  def ensureCapacity(capacity: Int): Unit = if capacity > chars.length then grow(capacity - used)
  def reverseInPlace(): StringBuilder =
    for index <- 0 until used / 2 do chars.swap(index, used - 1 - index)
    this

  private[scala] def appendString(text: String): StringBuilder =
    if text.length > chars.length - used then grow(text.length)
    text.copyTo(chars, used)
    used += text.length
    this

  private def checked(index: Int): Int = if index < 0 || index >= used then outOfBounds(index, used) else index

  private def grow(extra: Int): Unit = chars = grownText(chars, used, extra)

@cold private[scala] def grownText(chars: Array[Char], used: Int, extra: Int): Array[Char] =
  if extra > Int.MaxValue - used then panic("a string cannot hold more than Int.MaxValue characters")
  chars.resized(grownCapacity(chars.length).max(used + extra))

object StringBuilder:
  def apply(): StringBuilder = new StringBuilder(16)
  def apply(capacity: Int): StringBuilder = new StringBuilder(capacity)
  def apply(text: String): StringBuilder = new StringBuilder(text.length + 16).appendString(text)
  def apply(capacity: Int, text: String): StringBuilder = new StringBuilder(text.length + capacity).appendString(text)
  def newBuilder: StringBuilder = new StringBuilder(16)

// Text that grows in place.

/** A mutable string. Appending takes amortised constant time for each character. */
sealed class StringBuilder private[scala] (capacity: Int) extends IndexedSeqOps[Char, StringBuilder]:
  /** A byte for each character, until one needs more. From then on this array is empty, and `wide` is not. */
  private var narrow: Array[Byte] = new Array[Byte](capacity)
  private var wide: Array[Char] = new Array[Char](0)
  private var used: Int = 0

  protected[this] def fromSpecific(items: IterableOnce[Char]^): StringBuilder = new StringBuilder(16).addAll(items)
  def length: Int = used
  def apply(index: Int): Char = if isWide then wide(checked(index)) else (narrow(checked(index)) & 255).toChar
  def charAt(index: Int): Char = apply(index)
  override def toString: String = textBetween(0, used)
  def result(): String = toString
  def substring(from: Int): String = substring(from, used)
  def substring(from: Int, until: Int): String =
    if until > used then outOfBounds(until, used) else textBetween(from, until)
  def subSequence(from: Int, until: Int): String = substring(from, until)
  def indexOf(part: String): Int = indexOf(part, 0)
  def indexOf(part: String, from: Int): Int = indexOfSlice[Char](new WrappedString(part), from.min(used))
  def lastIndexOf(part: String): Int = lastIndexOf(part, used)
  def lastIndexOf(part: String, end: Int): Int = lastIndexOfSlice[Char](new WrappedString(part), end)
  def compareTo(that: StringBuilder): Int = toString.compareTo(that.toString)
  def toCharArray: Array[Char] = toString.toCharArray

  def append(text: String): StringBuilder = appendString(text)
  def append(char: Char): StringBuilder = addOne(char)
  def append(value: Any): StringBuilder = appendString(value.toString)
  def addOne(char: Char): StringBuilder =
    if used < narrow.length && char.toInt < 256 then
      narrow(used) = char.toByte
      used += 1
    else addSlowly(char)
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

  def update(index: Int, char: Char): Unit =
    checked(index)
    if char.toInt > 255 then widen()
    if isWide then wide(index) = char else narrow(index) = char.toByte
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
    makeRoom(change)
    if isWide then Array.copy[Char](wide, used - kept, wide, from + text.length, kept)
    else Array.copy[Byte](narrow, used - kept, narrow, from + text.length, kept)
    write(text, from)
    used += change
    this
  /** Cuts it, or extends it with the character 0. */
  def setLength(length: Int): Unit =
    if length < 0 then outOfBounds(length, used)
    while used < length do addOne(Char.MinValue)
    used = length
  def clear(): Unit = used = 0
  def length_=(length: Int): Unit = setLength(length)
  def ensureCapacity(capacity: Int): Unit = if capacity > used then makeRoom(capacity - used)
  def reverseInPlace(): StringBuilder =
    for index <- 0 until used / 2 do
      if isWide then wide.swap(index, used - 1 - index) else narrow.swap(index, used - 1 - index)
    this

  private[scala] def appendString(text: String): StringBuilder =
    if text.copiesTo(narrow, used) then used += text.length else appendSlowly(text)
    this

  private def checked(index: Int): Int = if index < 0 || index >= used then outOfBounds(index, used) else index

  private def isWide: Boolean = wide.length > 0

  private def textBetween(from: Int, until: Int): String =
    if isWide then stringFromChars(wide, from, until) else stringFromCodes(narrow, from, until)

  @cold private def addSlowly(char: Char): Unit =
    makeRoom(1)
    used += 1
    update(used - 1, char)

  @cold private def appendSlowly(text: String): Unit =
    makeRoom(text.length)
    write(text, used)
    used += text.length

  /** There must be room for it. */
  private def write(text: String, at: Int): Unit =
    if !text.copiesTo(narrow, at) then
      widen()
      text.copyTo(wide, at)

  @cold private def makeRoom(extra: Int): Unit =
    val capacity = narrow.length.max(wide.length)
    if extra > capacity - used then
      if extra > Int.MaxValue - used then panic("a string cannot hold more than Int.MaxValue characters")
      val larger = grownCapacity(capacity).max(used + extra)
      if isWide then wide = wide.resized(larger) else narrow = narrow.resized(larger)

  @cold private def widen(): Unit =
    if !isWide then
      wide = new Array[Char](narrow.length)
      stringFromCodes(narrow, 0, narrow.length).copyTo(wide, 0)
      narrow = new Array[Byte](0)

object StringBuilder:
  def apply(): StringBuilder = new StringBuilder(16)
  def apply(capacity: Int): StringBuilder = new StringBuilder(capacity)
  def apply(text: String): StringBuilder = new StringBuilder(text.length + 16).appendString(text)
  def apply(capacity: Int, text: String): StringBuilder = new StringBuilder(text.length + capacity).appendString(text)
  def newBuilder: StringBuilder = new StringBuilder(16)

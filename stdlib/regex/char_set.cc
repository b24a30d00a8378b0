// Sets of characters.
package regex

/** `bounds` ascends, and holds the first character of each stretch of the set and the first one past it. */
private[scala] final class CharSet(val bounds: Array[Int]):
  /** A bit for each ASCII character. */
  private val low: Long = bitsFrom(0)
  private val high: Long = bitsFrom(64)

  def contains(char: Char): Boolean =
    val code = char.toInt
    if code < 128 then (((if code < 64 then low else high) >>> code) & 1L) != 0L else holds(code)

  def holds(code: Int): Boolean =
    var from = 0
    var until = bounds.length
    while from < until do
      val middle = (from + until) >> 1
      if bounds(middle) <= code then from = middle + 1 else until = middle
    (from & 1) == 1

  def |(that: CharSet): CharSet = merged(that, 1)
  def &(that: CharSet): CharSet = merged(that, 2)
  def unary_! : CharSet =
    val result = new CharSetBuilder
    result.flipAt(0)
    bounds.foreach[Unit](bound => result.flipAt(bound))
    result.flipAt(0x110000)
    result.result

  /** The characters that at least `needed` of the two sets hold. */
  private def merged(that: CharSet, needed: Int): CharSet =
    val result = new CharSetBuilder
    var left = 0
    var right = 0
    while left < bounds.length || right < that.bounds.length do
      val takesLeft = right == that.bounds.length || (left < bounds.length && bounds(left) <= that.bounds(right))
      val bound = if takesLeft then bounds(left) else that.bounds(right)
      if takesLeft then left += 1 else right += 1
      result.setFrom(bound, (left & 1) + (right & 1) >= needed)
    result.result

  private def bitsFrom(first: Int): Long =
    var bits = 0L
    var index = 0
    while index < bounds.length && bounds(index) < first + 64 do
      val offset = bounds(index) - first
      bits = bits ^ (-1L << offset.max(0))
      index += 1
    bits

/** Takes characters in ascending order. */
private[scala] final class CharSetBuilder:
  private var bounds: Array[Int] = new Array[Int](4)
  private var used: Int = 0

  def flipAt(code: Int): Unit =
    if used > 0 && bounds(used - 1) == code then used -= 1
    else
      if used == bounds.length then bounds = bounds.resized(2 * used)
      bounds(used) = code
      used += 1
  def setFrom(code: Int, isMember: Boolean): Unit = if isMember != ((used & 1) == 1) then flipAt(code)
  def add(first: Int, last: Int): Unit =
    flipAt(first)
    flipAt(last + 1)
  def result: CharSet = new CharSet(bounds.resized(used))

private[scala] def charRange(first: Int, last: Int): CharSet =
  val set = new CharSetBuilder
  set.add(first, last)
  set.result

/** `ends` holds the first and the last character of each range, in ascending order: `"09af"`. */
private[scala] def charRanges(ends: String): CharSet =
  val set = new CharSetBuilder
  for index <- 0 until ends.length do set.flipAt(ends.charAt(index).toInt + (index & 1))
  set.result

private[scala] val noChars: CharSet = charRanges("")
private[scala] val allChars: CharSet = charRange(0, 0x10ffff)

/** With the other case of each ASCII letter. */
private[scala] def withAsciiCases(set: CharSet): CharSet =
  def shifted(letters: String, shift: Int): CharSet =
    new CharSet((set & charRanges(letters)).bounds.map[Int](bound => bound + shift))
  set | shifted("AZ", 32) | shifted("az", -32)

/** With every character whose upper case, or the lower case of that, is in the set. */
private[scala] def withUnicodeCases(set: CharSet): CharSet =
  val added = new CharSetBuilder
  var index = 0
  while index < casedChars.length do
    if set.holds(casedChars(index + 1)) || set.holds(casedChars(index + 2)) then
      added.add(casedChars(index), casedChars(index))
    index += 3
  set | added.result

/** Triples of a character that has another case, its upper case, and the lower case of that. */
private[scala] val casedChars: Array[Int] =
  val unshifted = 2 * 65536
  def shiftedIn(table: String): CharSet = charsWhere(table, 8, value => value != unshifted)
  val bounds = (shiftedIn(upperCaseRuns) | shiftedIn(lowerCaseRuns)).bounds
  var triples = new Array[Int](0)
  for stretch <- 0 until bounds.length / 2 do
    var at = triples.length
    triples = triples.resized(at + 3 * (bounds(2 * stretch + 1) - bounds(2 * stretch)))
    for code <- bounds(2 * stretch) until bounds(2 * stretch + 1) do
      triples(at) = code
      triples(at + 1) = code.toChar.toUpper.toInt
      triples(at + 2) = code.toChar.toUpper.toLower.toInt
      at += 3
  triples

/** The characters whose value in a table of `stdlib/unicode` passes the test. */
private[scala] def charsWhere(table: String, width: Int, test: Int => Boolean): CharSet =
  val runs = new Runs(table, width)
  val set = new CharSetBuilder
  for index <- 0 until runs.count do if test(runs.value(index)) then set.add(runs.first(index), runs.last(index))
  set.result

// Looking characters up in the generated tables of this folder.
//
// A table is a string, so that it costs nothing until it is used and needs no setting up. It lists, in ascending order,
// the runs of characters that have one value. A row is a number of `width` digits in base 64, written `0` to `o`: the
// run's first character in the top 21 bits, and its value in the rest. A line feed comes before every 120 digits.

private[scala] final class Runs(table: String, width: Int):
  private def valueBits: Int = 6 * width - 21

  def count: Int = (table.length - (table.length + 120) / 121) / width
  def first(index: Int): Int = (row(index) >>> valueBits).toInt
  def last(index: Int): Int = if index + 1 < count then first(index + 1) - 1 else 0x10ffff
  def value(index: Int): Int = (row(index) & ((1L << valueBits) - 1L)).toInt

  def indexOf(code: Int): Int =
    var low = 0
    var high = count
    while high - low > 1 do
      val middle = (low + high) >> 1
      if first(middle) <= code then low = middle else high = middle
    low
  def valueFor(code: Int): Int = value(indexOf(code))

  private def row(index: Int): Long =
    val start = index * width + index * width / 120 + 1
    var result = 0L
    var place = 0
    while place < width do
      result = (result << 6) + (table.charAt(start + place) - '0').toLong
      place += 1
    result

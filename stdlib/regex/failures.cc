// Remembers where a search has failed, which is what keeps its time polynomial.
package regex

private[scala] final class Failures(stepCount: Int):
  /** Numbers each pair of a state and the value of one more register. */
  private val states: mutable.HashTable[Long, Int] = new mutable.HashTable[Long, Int](0)
  /** For a state and a block of 32 positions, those at which it has failed. */
  private val failed: mutable.HashTable[Long, Int] = new mutable.HashTable[Long, Int](0)

  /** A number for a step, together with all that decides its outcome but the position. */
  def stateOf(step: Int, context: Context, registers: Array[Int], position: Int): Int =
    val emptyRounds = context.starts.foldLeft[Int](0)((n, start) => if registers(start) == position then n + 1 else n)
    val counted = context.values.foldLeft[Int](step)((state, register) => extended(state, registers(register)))
    if emptyRounds == 0 then counted else extended(counted, emptyRounds)

  def contains(state: Int, position: Int): Boolean =
    (failed.getOrElse[Int](keyOf(state, position >> 5), 0) & (1 << position)) != 0

  def add(state: Int, position: Int): Unit =
    val key = keyOf(state, position >> 5)
    failed.put(key, failed.getOrElse[Int](key, 0) | (1 << position))
    ()

  private def extended(state: Int, value: Int): Int =
    states.getOrElseUpdate(keyOf(state, value), stepCount + states.size)

  // An odd factor keeps keys distinct, and spreads them over the table.
  private def keyOf(high: Int, low: Int): Long = ((high.toLong << 32) | low.toLong) * 0x2545f4914f6cdd1dL

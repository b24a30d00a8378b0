// Pseudo-random numbers.

/** Gives the same numbers as `java.util.Random` with that seed. It is not fit for secrets.
  * For a different run each time, `Random()` seeds it from the given `Entropy`. */
final class Random(seed: Long):
  private var state: Long = scrambledSeed(seed)
  private var spareGaussian: Option[Double] = None

  def this()(using entropy: Entropy) = this(entropy.nextLong())

  def setSeed(seed: Long): Unit =
    state = scrambledSeed(seed)
    spareGaussian = None
  def nextBoolean(): Boolean = nextBits(1) != 0
  def nextInt(): Int = nextBits(32)
  /** In `0 until bound`. Panics unless the bound is positive. */
  def nextInt(bound: Int): Int =
    if bound <= 0 then illegalArgument("bound must be positive")
    else if (bound & (bound - 1)) == 0 then ((bound.toLong * nextBits(31).toLong) >> 31).toInt
    else
      // The draws in the last, incomplete block of `bound` numbers would bias the result.
      var draw = nextBits(31)
      while draw - draw % bound + (bound - 1) < 0 do draw = nextBits(31)
      draw % bound
  def nextLong(): Long = (nextBits(32).toLong << 32) + nextBits(32).toLong
  def nextLong(bound: Long): Long =
    if bound <= 0L then illegalArgument("bound must be positive")
    var offset = 0L
    var rest = bound
    while rest >= 2147483647L do
      val choice = nextInt(2)
      val half = rest >>> 1
      val next = if (choice & 2) == 0 then half else rest - half
      if (choice & 1) == 0 then offset += rest - next
      rest = next
    offset + nextInt(rest.toInt).toLong
  /** At least 0.0, and below 1.0. */
  def nextDouble(): Double = ((nextBits(26).toLong << 27) + nextBits(27).toLong).toDouble / 9007199254740992.0
  def nextFloat(): Float = nextBits(24).toFloat / 16777216f
  /** Normally distributed, with mean 0.0 and deviation 1.0. */
  def nextGaussian(): Double = spareGaussian match
    case Some(spare) =>
      spareGaussian = None
      spare
    case _ =>
      val x = 2.0 * nextDouble() - 1.0
      val y = 2.0 * nextDouble() - 1.0
      val square = x * x + y * y
      if square >= 1.0 || square == 0.0 then nextGaussian()
      else
        val scale = math.sqrt(-2.0 * math.log(square) / square)
        spareGaussian = Some(y * scale)
        x * scale
  def nextBytes(bytes: Array[Byte]): Unit =
    var bits = 0
    for index <- 0 until bytes.length do
      bits = if index % 4 == 0 then nextInt() else bits >> 8
      bytes(index) = bits.toByte
  /** Characters from U+0001 to U+D7FF. */
  def nextString(length: Int): String = Iterator.fill[Char](length)((nextInt(0xd7ff) + 1).toChar).mkString
  def nextPrintableChar(): Char = (nextInt(94) + 33).toChar
  /** ASCII letters and digits without end. */
  def alphanumeric: LazyList[Char] =
    LazyList.continually[Char]("ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789".charAt(nextInt(62)))

  /** At least `from`, and below `until`. Panics unless `from < until`. */
  def between(from: Int, until: Int): Int =
    if from >= until then invalidBounds()
    else if until - from >= 0 then nextInt(until - from) + from
    else Iterator.continually[Int](nextInt()).filter(n => n >= from && n < until).next()
  def between(from: Long, until: Long): Long =
    if from >= until then invalidBounds()
    else if until - from >= 0L then nextLong(until - from) + from
    else Iterator.continually[Long](nextLong()).filter(n => n >= from && n < until).next()
  def between(from: Double, until: Double): Double =
    if !(from < until) then invalidBounds()
    val draw = nextDouble() * (until - from) + from
    if draw < until then draw else between(from, until)

  /** The elements in a random order. */
  def shuffle[A, C](items: SeqOps[A, C]): C = items.permuted(shuffledIndices(items.length))
  def shuffle[A](items: Set[A]): Set[A] = shuffle[A, Vector[A]](items.toVector).toSet[A]

  private def shuffledIndices(length: Int): Array[Int] =
    val order = Array.range(0, length, 1)
    for n <- length until 1 by -1 do order.swap(n - 1, nextInt(n))
    order

  private def invalidBounds(): Nothing = illegalArgument("the lower bound must be below the upper")

  private def nextBits(count: Int): Int =
    state = (state * 0x5deece66dL + 11L) & 0xffffffffffffL
    (state >>> (48 - count)).toInt

/** One generator for the whole program, which is seeded from the given `Entropy` when it is first used. */
object Random:
  private var seeded: Option[Random] = None

  private def shared(using Entropy): Random =
    if seeded.isEmpty then seeded = Some(new Random())
    seeded.get

  def setSeed(seed: Long)(using Entropy): Unit = shared.setSeed(seed)
  def nextBoolean()(using Entropy): Boolean = shared.nextBoolean()
  def nextInt()(using Entropy): Int = shared.nextInt()
  def nextInt(bound: Int)(using Entropy): Int = shared.nextInt(bound)
  def nextLong()(using Entropy): Long = shared.nextLong()
  def nextLong(bound: Long)(using Entropy): Long = shared.nextLong(bound)
  def nextDouble()(using Entropy): Double = shared.nextDouble()
  def nextFloat()(using Entropy): Float = shared.nextFloat()
  def nextGaussian()(using Entropy): Double = shared.nextGaussian()
  def nextBytes(bytes: Array[Byte])(using Entropy): Unit = shared.nextBytes(bytes)
  def nextString(length: Int)(using Entropy): String = shared.nextString(length)
  def nextPrintableChar()(using Entropy): Char = shared.nextPrintableChar()
  def alphanumeric(using Entropy): LazyList[Char] = shared.alphanumeric
  def between(from: Int, until: Int)(using Entropy): Int = shared.between(from, until)
  def between(from: Long, until: Long)(using Entropy): Long = shared.between(from, until)
  def between(from: Double, until: Double)(using Entropy): Double = shared.between(from, until)
  def shuffle[A, C](items: SeqOps[A, C])(using Entropy): C = shared.shuffle[A, C](items)
  def shuffle[A](items: Set[A])(using Entropy): Set[A] = shared.shuffle[A](items)

private[scala] def scrambledSeed(seed: Long): Long = (seed ^ 0x5deece66dL) & 0xffffffffffffL

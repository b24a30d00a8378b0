// Dense kernels on arrays of arrays: powers of a Markov matrix, then edit distances with a full table and a backtrace.

final class Rng(seed: Long):
  private var state = seed
  def below(bound: Int): Int =
    state = (state * 0x5DEECE66DL + 11) & 0xFFFFFFFFFFFFL
    (state >>> 17).toInt % bound

def mix(sum: Long, value: Long): Long = (sum * 31 + value) & 0xFFFFFFFFFFL

type Matrix = Array[Array[Double]]

def stochastic(rng: Rng, n: Int): Matrix =
  Array.fill(n):
    val row = Array.fill(n)(1.0 + rng.below(1000))
    val total = row.sum
    row.map(_ / total)

def multiply(a: Matrix, b: Matrix): Matrix =
  val c = Array.ofDim[Double](a.length, b(0).length)
  for i <- a.indices; k <- b.indices do
    val factor = a(i)(k)
    for j <- b(k).indices do c(i)(j) += factor * b(k)(j)
  c

def power(m: Matrix, exponent: Int): Matrix =
  if exponent == 1 then m
  else
    val half = power(m, exponent / 2)
    val square = multiply(half, half)
    if exponent % 2 == 0 then square else multiply(square, m)

def dna(rng: Rng, length: Int): String = Array.fill(length)("ACGT"(rng.below(4))).mkString

def mutate(rng: Rng, text: String): String =
  val out = new StringBuilder
  for c <- text do
    rng.below(20) match
      case 0 => ()
      case 1 => out += c; out += 'A'
      case 2 => out += 'G'
      case _ => out += c
  out.toString

/** The distance, and how many characters the alignment keeps. */
def align(a: String, b: String): (Int, Int) =
  val d = Array.ofDim[Int](a.length + 1, b.length + 1)
  for i <- 0 to a.length do d(i)(0) = i
  for j <- 0 to b.length do d(0)(j) = j
  for i <- 1 to a.length; j <- 1 to b.length do
    val cost = if a(i - 1) == b(j - 1) then 0 else 1
    d(i)(j) = math.min(math.min(d(i - 1)(j) + 1, d(i)(j - 1) + 1), d(i - 1)(j - 1) + cost)
  def kept(i: Int, j: Int, count: Int): Int =
    if i == 0 || j == 0 then count
    else if a(i - 1) == b(j - 1) then kept(i - 1, j - 1, count + 1)
    else if d(i)(j) == d(i - 1)(j) + 1 then kept(i - 1, j, count)
    else if d(i)(j) == d(i)(j - 1) + 1 then kept(i, j - 1, count)
    else kept(i - 1, j - 1, count)
  (d(a.length)(b.length), kept(a.length, b.length, 0))

def main(using console: Console, env: Env): Unit =
  val size = env.args.head.toInt
  val rng = Rng(size)
  var matrices = 0L
  var alignments = 0L
  for _ <- 1 to size do
    val m = power(stochastic(rng, 250 + rng.below(10)), 11)
    matrices = m.indices.foldLeft(matrices)((sum, i) => mix(sum, (m(i)(i) * 1e9).toLong))
  for _ <- 1 to size * 8 do
    val original = dna(rng, 1000)
    val (distance, kept) = align(original, mutate(rng, original))
    alignments = mix(mix(alignments, distance), kept)
  println(s"matrices: $matrices alignments: $alignments")

// heavy: a benchmark, at a small size
// args: 1
// out: matrices: 513527212730 alignments: 964629138980

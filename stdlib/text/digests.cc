// `java.security.MessageDigest`.
package security

/** A hash of bytes: `MD5`, `SHA-1` or `SHA-256`. Only the last is fit against an attacker. */
final class MessageDigest private[scala] (val getAlgorithm: String, rounds: DigestRounds):
  private var state: Array[Int] = rounds.initial.clone()
  private val block: Array[Int] = new Array[Int](80)
  private var length: Long = 0L

  def getDigestLength: Int = 4 * state.length
  def update(byte: Byte): Unit =
    val place = length.toInt & 63
    if (place & 3) == 0 then block(place >> 2) = 0
    block(place >> 2) |= (byte & 0xff) << rounds.shiftFor(place)
    length += 1L
    if place == 63 then rounds.absorb(state, block)
  def update(bytes: Array[Byte]): Unit = update(bytes, 0, bytes.length)
  def update(bytes: Array[Byte], offset: Int, count: Int): Unit =
    for index <- offset until offset + count do update(bytes(index))
  def reset(): Unit =
    state = rounds.initial.clone()
    length = 0L

  /** The hash of all that it has been given. Then it starts anew. */
  def digest(): Array[Byte] =
    val bits = 8L * length
    update(0x80.toByte)
    while (length & 3L) != 0L do update(0.toByte)
    var word = (length.toInt & 63) >> 2
    if word > 14 then
      block(15) = 0
      rounds.absorb(state, block)
      word = 0
    for unused <- word until 14 do block(unused) = 0
    block(if rounds.isBigEndian then 15 else 14) = bits.toInt
    block(if rounds.isBigEndian then 14 else 15) = (bits >>> 32).toInt
    rounds.absorb(state, block)
    val result = Array.tabulate[Byte](getDigestLength)(place => (state(place >> 2) >> rounds.shiftFor(place)).toByte)
    reset()
    result
  def digest(bytes: Array[Byte]): Array[Byte] =
    update(bytes)
    digest()

object MessageDigest:
  /** Panics on another name. */
  def getInstance(algorithm: String): MessageDigest = algorithm.toUpperCase match
    case "MD5" => new MessageDigest(algorithm, Md5)
    case "SHA" | "SHA1" | "SHA-1" => new MessageDigest(algorithm, Sha1)
    case "SHA256" | "SHA-256" => new MessageDigest(algorithm, Sha256)
    case _ => illegalArgument(algorithm + " MessageDigest not available")

private[scala] sealed abstract class DigestRounds(val isBigEndian: Boolean):
  def initial: Array[Int]
  /** `block` starts with sixteen words of input, and the rest of it is free for use. */
  def absorb(state: Array[Int], block: Array[Int]): Unit

  /** Where the byte at that place lies in its word. */
  final def shiftFor(place: Int): Int = 8 * ((if isBigEndian then ~place else place) & 3)

/** The first 32 bits after the point. */
private[scala] def fractionBits(x: Double): Int = ((x - x.floor) * 4294967296.0).toLong.toInt

/** RFC 1321. */
private[scala] object Md5 extends DigestRounds(false):
  val initial: Array[Int] = Array(0x67452301, 0xefcdab89, 0x98badcfe, 0x10325476)
  private val constants: Array[Int] = Array.tabulate[Int](64)(step => fractionBits(math.sin(step + 1.0).abs))
  private val rotations: Array[Int] = Array(7, 12, 17, 22, 5, 9, 14, 20, 4, 11, 16, 23, 6, 10, 15, 21)

  def absorb(state: Array[Int], block: Array[Int]): Unit =
    var (a, b, c, d) = (state(0), state(1), state(2), state(3))
    for step <- 0 until 64 do
      val mixed =
        if step < 16 then ((b & c) | (~b & d)) + block(step)
        else if step < 32 then ((b & d) | (c & ~d)) + block((5 * step + 1) & 15)
        else if step < 48 then (b ^ c ^ d) + block((3 * step + 5) & 15)
        else (c ^ (b | ~d)) + block((7 * step) & 15)
      val next = b + Integer.rotateLeft(a + mixed + constants(step), rotations(4 * (step >> 4) + (step & 3)))
      a = d
      d = c
      c = b
      b = next
    state(0) += a
    state(1) += b
    state(2) += c
    state(3) += d

/** FIPS 180-4, as is `Sha256`. */
private[scala] object Sha1 extends DigestRounds(true):
  val initial: Array[Int] = Array(0x67452301, 0xefcdab89, 0x98badcfe, 0x10325476, 0xc3d2e1f0)

  def absorb(state: Array[Int], block: Array[Int]): Unit =
    for at <- 16 until 80 do
      block(at) = Integer.rotateLeft(block(at - 3) ^ block(at - 8) ^ block(at - 14) ^ block(at - 16), 1)
    var (a, b, c, d, e) = (state(0), state(1), state(2), state(3), state(4))
    for step <- 0 until 80 do
      val mixed =
        if step < 20 then ((b & c) | (~b & d)) + 0x5a827999
        else if step < 40 then (b ^ c ^ d) + 0x6ed9eba1
        else if step < 60 then ((b & c) | (b & d) | (c & d)) + 0x8f1bbcdc
        else (b ^ c ^ d) + 0xca62c1d6
      val next = Integer.rotateLeft(a, 5) + mixed + e + block(step)
      e = d
      d = c
      c = Integer.rotateLeft(b, 30)
      b = a
      a = next
    state(0) += a
    state(1) += b
    state(2) += c
    state(3) += d
    state(4) += e

private[scala] object Sha256 extends DigestRounds(true):
  private val primes: List[Int] = List.range(2, 312).filter(n => (2 until n).forall(factor => n % factor != 0))
  val initial: Array[Int] = Array.from[Int](primes.take(8).map[Int](prime => fractionBits(math.sqrt(prime.toDouble))))
  private val constants: Array[Int] = Array.from[Int](primes.map[Int](prime => fractionBits(math.cbrt(prime.toDouble))))

  def absorb(state: Array[Int], block: Array[Int]): Unit =
    def turned(x: Int, first: Int, second: Int): Int = Integer.rotateRight(x, first) ^ Integer.rotateRight(x, second)
    for at <- 16 until 64 do
      val (far, near) = (block(at - 15), block(at - 2))
      val spread = (turned(far, 7, 18) ^ (far >>> 3)) + (turned(near, 17, 19) ^ (near >>> 10))
      block(at) = block(at - 16) + block(at - 7) + spread
    // The eight working variables take each other's places in turn, so only their indices move.
    val working = state.clone()
    for step <- 0 until 64 do
      def variable(index: Int): Int = working((index - step) & 7)
      val (a, e) = (variable(0), variable(4))
      val choice = (e & variable(5)) ^ (~e & variable(6))
      val majority = (a & variable(1)) ^ (a & variable(2)) ^ (variable(1) & variable(2))
      val sum = variable(7) + (turned(e, 6, 11) ^ Integer.rotateRight(e, 25)) + choice + constants(step) + block(step)
      working((3 - step) & 7) += sum
      working((7 - step) & 7) = sum + (turned(a, 2, 13) ^ Integer.rotateRight(a, 22)) + majority
    for index <- 0 until 8 do state(index) += working(index)

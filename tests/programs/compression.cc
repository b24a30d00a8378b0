// Four codecs behind one trait, composed and checked by round trips, with two checksums.
import scala.collection.mutable

trait Codec[A, B]:
  self: Codec[A, B] =>

  def name: String
  def encode(plain: A): B
  def decode(packed: B): A

  infix def andThen[C](next: Codec[B, C]): Codec[A, C] = new Codec[A, C]:
    val name = s"${self.name}+${next.name}"
    def encode(plain: A) = next.encode(self.encode(plain))
    def decode(packed: C) = self.decode(next.decode(packed))

object RunLength extends Codec[String, List[(Char, Int)]]:
  def name = "rle"

  def encode(plain: String): List[(Char, Int)] =
    plain.foldRight(List.empty[(Char, Int)]):
      case (c, (d, n) :: rest) if c == d => (d, n + 1) :: rest
      case (c, runs) => (c, 1) :: runs

  def decode(packed: List[(Char, Int)]): String = packed.map((c, n) => c.toString * n).mkString

object BurrowsWheeler extends Codec[String, String]:
  private val Marker = '$'
  def name = "bwt"

  def encode(plain: String): String =
    val text = plain + Marker
    text.indices.map(i => text.substring(i) + text.substring(0, i)).sorted.map(_.last).mkString

  def decode(packed: String): String =
    val order = packed.indices.sortBy(packed(_))
    Iterator.iterate(order(packed.indexOf(Marker)))(order(_)).map(packed(_)).takeWhile(_ != Marker).mkString

object Lzw extends Codec[String, Vector[Int]]:
  def name = "lzw"

  def encode(plain: String): Vector[Int] =
    val table = mutable.HashMap[String, Int]()
    def code(word: String) = if word.length == 1 then word.head.toInt else table(word)
    var out = Vector.empty[Int]
    var word = ""
    for c <- plain do
      val longer = word + c
      if longer.length == 1 || table.contains(longer) then word = longer
      else
        out :+= code(word)
        table += longer -> (256 + table.size)
        word = c.toString
    if word.isEmpty then out else out :+ code(word)

  def decode(packed: Vector[Int]): String =
    val table = mutable.ArrayBuffer[String]()
    val out = StringBuilder()
    var previous = ""
    packed.foreach: code =>
      val word =
        if code < 256 then code.toChar.toString
        else table.lift(code - 256).getOrElse(previous + previous.head)
      if previous.nonEmpty then table += previous + word.head
      out ++= word
      previous = word
    out.result()

sealed abstract class Tree(val weight: Int, val first: Char)
final case class Leaf(symbol: Char, count: Int) extends Tree(count, symbol)
final case class Fork(left: Tree, right: Tree) extends Tree(left.weight + right.weight, left.first min right.first)

class Huffman(sample: String) extends Codec[String, List[Boolean]]:
  def name = "huffman"

  private val root: Tree =
    def merge(trees: List[Tree]): Tree = trees.sortBy(t => (t.weight, t.first)) match
      case only :: Nil => only
      case a :: b :: rest => merge(Fork(a, b) :: rest)
      case Nil => Leaf(' ', 0)
    merge(sample.groupBy(identity).map((c, all) => Leaf(c, all.length)).toList)

  lazy val codes: Map[Char, List[Boolean]] =
    def walk(tree: Tree): List[(Char, List[Boolean])] = tree match
      case Leaf(symbol, _) => List(symbol -> Nil)
      case Fork(left, right) =>
        walk(left).map((c, bits) => (c, false :: bits)) ++ walk(right).map((c, bits) => (c, true :: bits))
    walk(root).toMap

  def encode(plain: String): List[Boolean] = plain.toList.flatMap(codes)

  def decode(packed: List[Boolean]): String =
    def loop(tree: Tree, bits: List[Boolean], done: List[Char]): List[Char] = (tree, bits) match
      case (Leaf(symbol, _), _) => loop(root, bits, symbol :: done)
      case (_, Nil) => done.reverse
      case (Fork(left, _), false :: rest) => loop(left, rest, done)
      case (Fork(_, right), true :: rest) => loop(right, rest, done)
    loop(root, packed, Nil).mkString

object Base64:
  private val alphabet = (('A' to 'Z') ++ ('a' to 'z') ++ ('0' to '9')).mkString + "+/"

  def apply(bytes: Array[Byte]): String =
    bytes.grouped(3).map { group =>
      val bits = group.padTo(3, 0.toByte).foldLeft(0)((all, byte) => all << 8 | byte & 0xff)
      val letters = for i <- 0 to group.length yield alphabet((bits >> (18 - 6 * i)) & 63)
      letters.mkString.padTo(4, '=')
    }.mkString

object Checksum:
  private val table = Array.tabulate(256): n =>
    (0 until 8).foldLeft(n)((c, _) => if (c & 1) == 1 then 0xEDB88320 ^ (c >>> 1) else c >>> 1)

  def crc32(bytes: Array[Byte]): Long =
    val crc = bytes.foldLeft(-1)((c, byte) => table((c ^ byte) & 0xFF) ^ (c >>> 8))
    ~crc & 0xFFFFFFFFL

  def adler32(bytes: Array[Byte]): Int =
    val (low, high) = bytes.foldLeft((1, 0)) { case ((a, b), byte) =>
      val next = (a + (byte & 0xFF)) % 65521
      (next, (b + next) % 65521)
    }
    high << 16 | low

extension (bits: List[Boolean]) def binary: String = bits.map(if _ then '1' else '0').mkString
extension (text: String) def ascii: Array[Byte] = text.map(_.toByte).toArray

def report[B](codec: Codec[String, B], text: String)(render: B => String)(using Console): Unit =
  val packed = codec.encode(text)
  val verdict = if codec.decode(packed) == text then "ok" else "BROKEN"
  println(f"${codec.name}%-8s|$verdict%3s| ${render(packed)}")

def main(using Console): Unit =
  val runs = (packed: List[(Char, Int)]) => packed.map((c, n) => s"$n$c").mkString
  report(RunLength, "aaabccdddd")(runs)                    // out: rle     | ok| 3a1b2c4d
  report(BurrowsWheeler, "banana")(identity)               // out: bwt     | ok| annb$aa
  report(BurrowsWheeler andThen RunLength, "banana")(runs) // out: bwt+rle | ok| 1a2n1b1$2a
  report(Lzw, "ABABABA")(_.toString)                       // out: lzw     | ok| Vector(65, 66, 256, 258)
  report(Lzw, "TOBEORNOTTOBEORTOBEORNOT")(_.drop(9).mkString(" "))
  // out: lzw     | ok| 256 258 260 265 259 261 263

  val huffman = Huffman("abracadabra")
  for (symbol, bits) <- huffman.codes.toSeq.sortBy(_._1) do println(s"$symbol ${bits.binary}")
  // out: a 0
  // out: b 110
  // out: c 1110
  // out: d 1111
  // out: r 10
  report(huffman, "abracadabra")(_.binary)                 // out: huffman | ok| 01101001110011110110100

  println(List("M", "Ma", "Man", "capture").map(text => Base64(text.ascii)))
  // out: List(TQ==, TWE=, TWFu, Y2FwdHVyZQ==)
  println(f"${Checksum.crc32("123456789".ascii)}%08X")     // out: CBF43926
  println(Checksum.adler32("Wikipedia".ascii).toHexString) // out: 11e60398

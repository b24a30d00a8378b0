// `scala.io.Source`.
package io

/** The characters of a file, a string or standard input. */
sealed abstract class Source extends Iterator[Char], AutoCloseable:
  this: Source^ =>

  private var piece: String = ""
  private var index: Int = 0
  private var isClosed: Boolean = false

  /** More text that ends where a line does, or `""` at the end. */
  private[scala] def nextPiece(): String

  final def hasNext: Boolean =
    if isClosed then illegalState("use of a source after it was closed")
    if index == piece.length then
      piece = nextPiece()
      index = 0
    index < piece.length

  final def next(): Char =
    if !hasNext then Iterator.empty[Char].next()
    index += 1
    piece.charAt(index - 1)

  /** The remaining lines, without their `\n`, `\r\n` or `\r`. */
  final def getLines(): Iterator[String]^{this} = new SourceLines(this)

  /** All the remaining text. */
  final override def mkString: String =
    val text = StringBuilder()
    while hasNext do text.append(restOfPiece())
    text.toString

  final def close(): Unit = isClosed = true

  private[scala] final def nextLine(): String =
    if !hasNext then Iterator.empty[String].next()
    val end = endOfLine(piece, index)
    val line = piece.substring(index, end)
    index = startOfNextLine(piece, end)
    line

  private[scala] final def restOfPiece(): String =
    val rest = piece.substring(index)
    index = piece.length
    rest

private[scala] def endOfLine(text: String, start: Int): Int =
  var end = start
  while end < text.length && text.charAt(end) != '\n' && text.charAt(end) != '\r' do end += 1
  end

private[scala] def startOfNextLine(text: String, end: Int): Int =
  text.length.min(end + (if text.startsWith("\r\n", end) then 2 else 1))

type BufferedSource = Source

/** A file is read whole, and closed, when its source is made. So the source holds no capability, and every failure is
  * thrown at once: a `FileNotFoundException` may go to a nearer `try` than the others. `withReader` needs less memory.
  */
object Source:
  def fromFile(path: String)(using codec: Codec)(using
      fs: FileSystem, missing: CanThrow[FileNotFoundException], failed: CanThrow[IOError]): Source =
    fromFile(path, codec.name)(using fs, missing, failed)
  def fromFile(file: File)(using codec: Codec)(using
      fs: FileSystem, missing: CanThrow[FileNotFoundException], failed: CanThrow[IOError]): Source =
    fromFile(file.getPath, codec.name)(using fs, missing, failed)
  def fromFile(file: File, encoding: String)(using
      fs: FileSystem, missing: CanThrow[FileNotFoundException], failed: CanThrow[IOError]): Source =
    fromFile(file.getPath, encoding)(using fs, missing, failed)
  def fromFile(path: String, encoding: String)(using
      fs: FileSystem, missing: CanThrow[FileNotFoundException], failed: CanThrow[IOError]): Source =
    val file = opened(fs.openToRead(path), path)(using missing)
    fromString(fs.lendReader[String](file, path, encoding)(in => in.readAll()))

  /** Looks in `src/main/resources`, where a Scala project keeps such files, and then in the working folder. */
  def fromResource(name: String)(using codec: Codec)(using
      fs: FileSystem, missing: CanThrow[FileNotFoundException], failed: CanThrow[IOError]): Source =
    val inProject = "src/main/resources/" + name
    fromFile(if fs.exists(inProject) then inProject else name, codec.name)(using fs, missing, failed)

  def fromString(text: String): Source = new TextSource(text)
  def fromChars(chars: Array[Char]): Source = fromString(String(chars))
  def fromIterable(chars: Iterable[Char]): Source = fromString(chars.mkString)

  /** Standard input, which is read as it is needed. */
  def stdin(using console: Console): Source^{console} = new ConsoleSource(console)
  def fromInputStream(stream: InputStream^): Source^{stream} = stream.source

/** The name of a text encoding, as a given. `FileSystem` lists the names. */
final case class Codec(name: String)

object Codec:
  val UTF8: Codec = Codec("UTF-8")
  val ISO8859: Codec = Codec("ISO-8859-1")
  given default: Codec = UTF8

private[scala] final class TextSource(private var unread: String) extends Source:
  private[scala] def nextPiece(): String =
    val text = unread
    unread = ""
    text

private[scala] final class ConsoleSource(console: Console) extends Source:
  private[scala] def nextPiece(): String = if console.input.hasLine() then console.input.readThroughLineEnd() else ""

private[scala] final class SourceLines(source: Source^) extends Iterator[String]:
  def hasNext: Boolean = source.hasNext
  def next(): String = source.nextLine()

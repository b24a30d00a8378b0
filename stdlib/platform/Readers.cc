// The streams and readers of `java.io` that Scala programs read text from.
package io

/** What `System.in` and `Console.in` are, and the parent of the readers. Like a `Source`, one reads a file whole. */
sealed class InputStream private[scala] (private[scala] val source: Source^) extends AutoCloseable:
  this: InputStream^ =>

  /** The next line without its line end, or `""` at the end. */
  final def readLine(): String = if source.hasNext then source.nextLine() else ""
  /** The code of the next character, or -1 at the end. */
  final def read(): Int = if source.hasNext then source.next().toInt else -1
  /** Whether anything is left. It waits for input to find out. */
  final def ready(): Boolean = source.hasNext
  final def close(): Unit = source.close()

final class FileReader private (text: Source) extends InputStream(text):
  def this(path: String)(using FileSystem, CanThrow[FileNotFoundException], CanThrow[IOError]) =
    this(Source.fromFile(path))
  def this(file: File)(using FileSystem, CanThrow[FileNotFoundException], CanThrow[IOError]) =
    this(Source.fromFile(file))

final class StringReader(text: String) extends InputStream(Source.fromString(text))

/** Reads from another stream or reader. All are buffered, so `size` changes nothing. */
final class BufferedReader(stream: InputStream^, size: Int = 0) extends InputStream(stream.source)

type InputStreamReader = BufferedReader
type BufferedInputStream = BufferedReader
type FileInputStream = FileReader

// The streams and writers of `java.io` that Scala programs print to.
package io

/** What `System.out` and `System.err` are, and the parent of the writers. */
sealed abstract class PrintStream extends AutoCloseable:
  this: PrintStream^ =>

  def write(text: String): Unit
  def flush(): Unit
  final def write(char: Char): Unit = write(char.toString)
  final def append(value: Any): PrintStream^{this} =
    print(value)
    this
  final def newLine(): Unit = write("\n")
  final def print(value: Any): Unit = write(value.toString)
  final def println(value: Any = ""): Unit = write(value.toString + "\n")
  final def printf(format: String, values: Any*): Unit = write(format.format(values*))

private[scala] final class OutputPrinter(console: Console) extends PrintStream:
  def write(text: String): Unit = console.write(text)
  def flush(): Unit = console.flush()
  def close(): Unit = flush()

private[scala] final class ErrorPrinter(console: Console) extends PrintStream:
  def write(text: String): Unit = console.writeError(text)
  def flush(): Unit = console.flush()
  def close(): Unit = flush()

/** Creates or empties a file, or else appends to it, and writes UTF-8. After a failed write, `close` panics. If it is
  * never closed, the end of the program closes it.
  */
final class FileWriter(path: String, append: Boolean = false)(using
    fs: FileSystem, @constructorOnly missing: CanThrow[FileNotFoundException]) extends PrintStream:
  private val file: Handle^{fs} = opened(if append then fs.openToAppend(path) else fs.openToWrite(path), path)

  def this(file: File)(using FileSystem, CanThrow[FileNotFoundException]) = this(file.getPath)
  def this(file: File, append: Boolean)(using FileSystem, CanThrow[FileNotFoundException]) = this(file.getPath, append)

  def write(text: String): Unit = file.write(text)
  def flush(): Unit = file.flush()
  def close(): Unit =
    file.release()
    val cause = file.failure()
    if cause.length > 0 then panic("cannot write to " + path + ": " + cause)

/** Collects what is written, for its `toString`. */
final class StringWriter() extends PrintStream:
  private val text: StringBuilder = StringBuilder()

  def write(more: String): Unit = text.append(more)
  def flush(): Unit = ()
  def close(): Unit = ()
  override def toString: String = text.toString

/** Writes to another stream or writer, or to a new `FileWriter`. All are buffered, so no wrapper adds anything. */
final class PrintWriter(target: PrintStream^, autoFlush: Boolean = false) extends PrintStream:
  def this(path: String)(using FileSystem, CanThrow[FileNotFoundException]) = this(new FileWriter(path))
  def this(file: File)(using FileSystem, CanThrow[FileNotFoundException]) = this(new FileWriter(file))

  def write(text: String): Unit =
    target.write(text)
    if autoFlush && text.endsWith("\n") then flush()
  def flush(): Unit = target.flush()
  def close(): Unit = target.close()

type BufferedWriter = PrintWriter
type OutputStreamWriter = PrintWriter
type BufferedOutputStream = PrintWriter
type FileOutputStream = FileWriter

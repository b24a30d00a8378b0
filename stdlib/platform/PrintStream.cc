// The streams of `java.io` that Scala programs print to and read from.
package io

/** What `System.out` and `System.err` are. */
sealed abstract class PrintStream extends AutoCloseable:
  this: PrintStream^ =>

  def write(text: String): Unit
  def flush(): Unit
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

/** Creates or empties a file, and writes UTF-8 to it. Where Java's would hide a failed write, `close` panics. If it is
  * never closed, the end of the program closes it.
  */
final class PrintWriter(path: String)(using fs: FileSystem, @constructorOnly missing: CanThrow[FileNotFoundException])
    extends PrintStream:
  private val file: Handle^{fs} = opened(fs.openToWrite(path), path)

  def this(file: File)(using FileSystem, CanThrow[FileNotFoundException]) = this(file.getPath)

  def write(text: String): Unit = file.write(text)
  def flush(): Unit = file.flush()
  def close(): Unit =
    file.release()
    val cause = file.failure()
    if cause.length > 0 then panic("cannot write to " + path + ": " + cause)

/** What `System.in` and `Console.in` are. */
final class InputStream private[scala] (console: Console):
  /** The next line without its line end, or `""` at the end. */
  def readLine(): String = console.readLine().getOrElse[String]("")
  private[scala] def source: Source^{this} = new ConsoleSource(console)

// Reading from and writing to an open file or connection.

/** An open source of text or bytes. A failed read, or text that is not valid, throws an `IOError` to the `try` around
  * the call that opened it.
  */
@capability sealed trait Reader:
  /** The next line without its `\n` or `\r\n`, or `None` at the end. */
  def readLine(): Option[String]

  /** The remaining lines, each read when it is needed. */
  def lines(): {this} Iterator[String]

  /** All the remaining text. */
  def readAll(): String

  /** The next `count` bytes, or fewer if the end comes first. */
  def readBytes(count: Int): Array[Byte]

/** An open, buffered sink for text or bytes. Using it after `close` panics. */
@capability sealed trait Writer:
  /** Writes text as UTF-8. For a file, a failure is reported by `close`, or at the end of `withWriter`. */
  def write(s: String): Unit

  /** Writes bytes as they are. */
  def writeBytes(bytes: Array[Byte]): Unit

  /** Hands what is buffered to the operating system. */
  def flush(): Unit

  /** Flushes and closes, and throws if any write has failed. Closing again does nothing. */
  def close(): Unit throws IOError

/** A TCP connection. What was written is sent before each wait for input. A failed read or write throws an `IOError`
  * to the `try` around the call that opened the connection.
  */
@capability sealed trait Connection extends Reader, Writer:
  /** Flushes, and tells the other side that nothing more will come. Reading goes on. */
  def closeOutput(): Unit

  /** Makes a read or write fail once it has waited this many milliseconds. With 0, the default, it waits for ever. */
  def setTimeout(millis: Long): Unit

private[scala] class HandleReader(handle: Handle, name: String)(using CanThrow[IOError]) extends Reader:
  def hasMore(): Boolean = handle.hasMore() || { handle.check(name); false }

  def nextLine(): String =
    val line = handle.readLine()
    if line.length == 0 then handle.check(name)
    line

  def readLine(): Option[String] = if hasMore() then Some(nextLine()) else None

  def lines(): {this} Iterator[String] = ReaderLines(this)

  def readAll(): String =
    val text = handle.readText()
    handle.check(name)
    text

  def readBytes(count: Int): Array[Byte] =
    require(count >= 0, "the number of bytes to read is negative")
    val bytes = handle.readBytes(count)
    handle.check(name)
    bytes

private[scala] final class ReaderLines(reader: {*} HandleReader) extends Iterator[String]:
  def hasNext: Boolean = reader.hasMore()
  def next(): String = if hasNext then reader.nextLine() else Iterator.empty[String].next()

private[scala] final class FileWriter(handle: Handle, path: String) extends Writer:
  def write(s: String): Unit = handle.write(s)
  def writeBytes(bytes: Array[Byte]): Unit = handle.writeBytes(bytes)
  def flush(): Unit = handle.flush()
  def close(): Unit throws IOError = handle.close(path)

private[scala] final class SocketConnection(socket: Handle, address: String)(using CanThrow[IOError])
    extends HandleReader(socket, address), Connection:
  def write(s: String): Unit = if !socket.write(s) then socket.check(address)
  def writeBytes(bytes: Array[Byte]): Unit = if !socket.writeBytes(bytes) then socket.check(address)
  def flush(): Unit = if !socket.flush() then socket.check(address)
  def close(): Unit throws IOError = socket.close(address)
  def setTimeout(millis: Long): Unit = socket.setTimeout(millis)

  def closeOutput(): Unit =
    socket.closeOutput()
    socket.check(address)

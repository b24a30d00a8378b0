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
  /** A file is never waited for. */
  protected def await(need: Int): Unit = ()

  def hasMore(): Boolean =
    await(Need.Character)
    handle.hasMore() || { handle.check(name); false }

  def hasLine(): Boolean =
    await(Need.Line)
    hasMore()

  def nextLine(): String =
    val line = handle.readLine()
    if line.length == 0 then handle.check(name)
    line

  def readLine(): Option[String] = if hasLine() then Some(nextLine()) else None

  def lines(): {this} Iterator[String] = ReaderLines(this)

  def readAll(): String =
    await(Need.Text)
    val text = handle.readText()
    handle.check(name)
    text

  def readBytes(count: Int): Array[Byte] =
    require(count >= 0, "the number of bytes to read is negative")
    await(count)
    val bytes = handle.readBytes(count)
    handle.check(name)
    bytes

private[scala] final class ReaderLines(reader: {*} HandleReader) extends Iterator[String]:
  def hasNext: Boolean = reader.hasMore()
  def next(): String = if reader.hasLine() then reader.nextLine() else Iterator.empty[String].next()

private[scala] final class FileWriter(handle: Handle, path: String) extends Writer:
  def write(s: String): Unit = handle.write(s)
  def writeBytes(bytes: Array[Byte]): Unit = handle.writeBytes(bytes)
  def flush(): Unit = handle.flush()
  def close(): Unit throws IOError = handle.close(path)

private[scala] final class SocketConnection(socket: Handle, address: String)(using CanThrow[IOError])
    extends HandleReader(socket, address), Connection:
  override protected def await(need: Int): Unit = if !socket.await(need) then socket.check(address)

  def write(s: String): Unit =
    if isInTask then { socket.queue(s); await(Need.Room) }
    else if !socket.write(s) then socket.check(address)

  def writeBytes(bytes: Array[Byte]): Unit =
    if isInTask then { socket.queueBytes(bytes); await(Need.Room) }
    else if !socket.writeBytes(bytes) then socket.check(address)

  def flush(): Unit = if isInTask then await(Need.Sent) else if !socket.flush() then socket.check(address)

  def setTimeout(millis: Long): Unit = socket.setTimeout(millis)

  def closeOutput(): Unit =
    await(Need.Sent)
    socket.closeOutput()
    socket.check(address)

  def close(): Unit throws IOError =
    if isInTask then try socket.await(Need.Closing) finally drop() else socket.release()
    socket.check(address)

  /** Closes however `op` ends. A task that is cancelled meanwhile does not wait for that, or a stalled peer could
    * outlast any time-out.
    */
  def lend[T](op: Connection => T): T throws IOError =
    def isUnwinding: Boolean = withWaiter[Boolean](_.isUnwinding)(false)
    val isForCleaningUp = isUnwinding
    try op(this)
    finally if isUnwinding && !isForCleaningUp then drop() else close()

  /** Closes, after sending what the peer takes at once. */
  private def drop(): Unit =
    socket.giveUp(Need.Closing)
    socket.release()

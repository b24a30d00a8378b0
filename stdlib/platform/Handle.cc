// The primitives on open files, sockets and pipes, and the step from their failures to exceptions.

/** A failure of the file system, the network or a process. Its message names the path or address, then the cause. */
class IOError(message: String = "") extends Exception(message)

/** `cause` is empty after an operation that succeeded. */
private[scala] def throwIfFailed(subject: String, cause: String): Unit throws IOError =
  if cause.length > 0 then throw IOError(subject + ": " + cause)

@builtin @capability private[scala] final class Handle:
  @primitive("HandleFailure") def failure(): String
  @primitive("HandleHasMore") def hasMore(): Boolean
  @primitive("HandleReadLine") def readLine(): String
  @primitive("HandleReadThroughLineEnd") def readThroughLineEnd(): String
  @primitive("HandleSetEncoding") def setEncoding(name: String): Unit
  @primitive("HandleReadText") def readText(): String
  @primitive("HandleReadBytes") def readBytes(count: Int): Array[Byte]
  @primitive("HandleWrite") def write(text: String): Boolean
  @primitive("HandleWriteBytes") def writeBytes(bytes: Array[Byte]): Boolean
  @primitive("HandleFlush") def flush(): Boolean
  @primitive("HandleClose") def release(): Unit

  @primitive("SocketAccept") def accept(): {this} Handle
  @primitive("SocketPort") def port(): Int
  @primitive("SocketSetTimeout") def setTimeout(millis: Long): Unit
  @primitive("SocketCloseOutput") def closeOutput(): Unit

  @primitive("ProcessStatus") def status(): Int
  @primitive("ProcessErrors") def errors(): String

  @primitive("HandleAttempt") def attempt(need: Int): Int
  @primitive("HandleGiveUp") def giveUp(need: Int): Unit
  @primitive("HandleQueue") def queue(text: String): Unit
  @primitive("HandleQueueBytes") def queueBytes(bytes: Array[Byte]): Unit

  /** In a task, lets the others run until the operation with that `Need` will not block. Gives `false` for a failure. */
  def await(need: Int): Boolean = withWaiter[Boolean](_.await(this, need))(true)

  /** After it, reading the line will not block a task. */
  def hasLine(): Boolean = await(Need.Line) && hasMore()

  /** Throws if the latest operation failed. */
  def check(name: String): Unit throws IOError = throwIfFailed(name, failure())

  def close(name: String): Unit throws IOError =
    release()
    check(name)

  /** Closes however `body` ends. A failure to do so replaces a throw or a break, since it means lost output. */
  def loan[T](name: String)(body: => T): T throws IOError =
    try body
    finally close(name)

  /** For a handle whose reads cannot fail. */
  def lines(): {this} Iterator[String] = HandleLines(this)

private[scala] final class HandleLines(handle: Handle) extends Iterator[String]:
  def hasNext: Boolean = handle.await(Need.Character) && handle.hasMore()
  def next(): String = if handle.hasLine() then handle.readLine() else Iterator.empty[String].next()

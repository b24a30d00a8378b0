// Files and folders.

/** The files that the program may reach. A relative path starts at the working folder, or at the folder given to `at`.
  * Text is written as UTF-8. It is read as its byte-order mark says, or else in the encoding given, or else as UTF-8.
  */
@builtin @capability final class FileSystem:
  @primitive("FileFailure") private[scala] def failure(): String
  @primitive("FileAt") private[scala] def confine(dir: String): {this} FileSystem
  @primitive("FileKind") private[scala] def kind(path: String, follow: Boolean): Int
  @primitive("FileSize") private[scala] def byteCount(path: String): Long
  @primitive("FileOpenRead") private[scala] def openToRead(path: String): {this} Handle
  @primitive("FileOpenWrite") private[scala] def openToWrite(path: String): {this} Handle
  @primitive("FileOpenAppend") private[scala] def openToAppend(path: String): {this} Handle
  @primitive("FileList") private[scala] def openListing(path: String): {this} Handle
  @primitive("FileCreateDirectory") private[scala] def makeFolder(path: String): Unit
  @primitive("FileRemove") private[scala] def unlink(path: String): Unit
  @primitive("FileRename") private[scala] def move(from: String, to: String): Unit

  private[scala] def check(path: String): Unit throws IOError = throwIfFailed(path, failure())

  /** Whether the path leads to something that this file system can reach. */
  def exists(path: String): Boolean = kind(path, true) != FileKind.Missing

  /** Whether the path leads to a folder. It is false if there is nothing there. */
  def isDirectory(path: String): Boolean throws IOError =
    val found = kind(path, true)
    check(path)
    found == FileKind.Folder

  /** Whether the path's last name is a symbolic link. */
  def isSymbolicLink(path: String): Boolean throws IOError =
    val found = kind(path, false)
    check(path)
    found == FileKind.Link

  /** The length of a file in bytes. */
  def size(path: String): Long throws IOError =
    val count = byteCount(path)
    check(path)
    count

  /** The names in a folder, sorted. */
  def list(path: String): List[String] throws IOError =
    val listing = openListing(path)
    check(path)
    listing.loan(path)(listing.lines().toList)

  /** All the text of a file. */
  def readText(path: String): String throws IOError = withReader(path)(in => in.readAll())

  /** All the text of a file in an encoding such as `"windows-1252"`. */
  def readText(path: String, encoding: String): String throws IOError = withReader(path, encoding)(in => in.readAll())

  /** All the bytes of a file. */
  def readBytes(path: String): Array[Byte] throws IOError =
    val file = openToRead(path)
    check(path)
    file.loan(path):
      val bytes = file.readBytes(-1)
      file.check(path)
      bytes

  /** Creates or replaces a file. */
  def writeText(path: String, text: String): Unit throws IOError = withWriter(path)(out => out.write(text))

  /** Creates or replaces a file. */
  def writeBytes(path: String, bytes: Array[Byte]): Unit throws IOError = withWriter(path)(out => out.writeBytes(bytes))

  /** Adds to the end of a file, creating it if need be. */
  def appendText(path: String, text: String): Unit throws IOError =
    val file = openToAppend(path)
    check(path)
    file.write(text)
    file.close(path)

  /** Creates a folder. Its parent must exist, and it must not. */
  def createDirectory(path: String): Unit throws IOError =
    makeFolder(path)
    check(path)

  /** Moves a file or a folder, replacing a file at `to`. */
  def rename(from: String, to: String): Unit throws IOError =
    move(from, to)
    check(from + " -> " + to)

  /** Removes a file, a link or an empty folder. */
  def remove(path: String): Unit throws IOError =
    unlink(path)
    check(path)

  /** Lends `op` a reader of the file, and closes it however `op` ends. */
  def withReader[T](path: String)(op: Reader => T): T throws IOError =
    val file = openToRead(path)
    check(path)
    file.loan(path)(op(HandleReader(file, path)))

  /** The same, for text in an encoding such as `"windows-1252"`. */
  def withReader[T](path: String, encoding: String)(op: Reader => T): T throws IOError =
    val file = openToRead(path)
    check(path)
    lendReader[T](file, path, encoding)(op)

  private[scala] def lendReader[T](file: Handle, path: String, encoding: String)(op: Reader => T)(using
      CanThrow[IOError]): T =
    file.loan(path):
      file.setEncoding(encoding)
      file.check(path)
      op(HandleReader(file, path))

  /** Creates or empties a file and lends `op` a writer to it. It is flushed and closed however `op` ends. */
  def withWriter[T](path: String)(op: Writer => T): T throws IOError =
    val file = openToWrite(path)
    check(path)
    file.loan(path)(op(FileWriter(file, path)))

  /** Creates or empties a file. The writer is closed by its `close`, or else when the program ends. */
  def openWriter(path: String)(using CanThrow[IOError]): {this} Writer =
    val file = openToWrite(path)
    check(path)
    FileWriter(file, path)

  /** The part of this file system under `dir`. No `..`, absolute path or link leads out of it. */
  def at(dir: String)(using CanThrow[IOError]): {this} FileSystem =
    val confined = confine(dir)
    check(dir)
    confined

  /** The same files, with every change refused. */
  @primitive("FileReadOnly") def readOnly: {this} FileSystem

/** The results of the primitive `FileKind`. */
private[scala] object FileKind:
  def Missing: Int = 0
  def Folder: Int = 1
  def Link: Int = 2

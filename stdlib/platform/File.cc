// `java.io.File`, and the exceptions of files.
package io

type IOException = IOError

type Closeable = AutoCloseable
type Serializable = AnyRef

object IOException:
  def apply(message: String = ""): IOException = IOError(message)

/** `Source` and `PrintWriter` throw it for a file that cannot be opened, whatever the cause. */
class FileNotFoundException(message: String = "") extends IOError(message)

private[scala] def opened(file: Handle, path: String)(using CanThrow[FileNotFoundException]): Handle^{file} =
  val cause = file.failure()
  if cause.length > 0 then throw FileNotFoundException(path + ": " + cause)
  file

/** A path. As in Java, a question that fails is answered with `false`, 0 or nothing; `FileSystem` says why. */
final case class File(private val path: String):
  def this(folder: File, name: String) = this(folder.getPath.stripSuffix("/") + "/" + name)
  def this(folder: String, name: String) = this(folder.stripSuffix("/") + "/" + name)

  def getPath: String = path
  def getName: String = path.split("/").lastOption.getOrElse[String]("")
  /** Empty if the path has one name. */
  def getParent: String =
    val slash = path.stripSuffix("/").lastIndexOf('/')
    path.take(if slash == 0 then 1 else slash)
  def getParentFile: File = File(getParent)
  def toPath: nio.file.Path = nio.file.Path.of(path)
  override def toString: String = path

  def exists()(using fs: FileSystem): Boolean = fs.exists(path)
  def isDirectory()(using fs: FileSystem): Boolean = fs.kind(path, true) == FileKind.Folder
  def isFile()(using fs: FileSystem): Boolean = exists() && !isDirectory()
  def length()(using fs: FileSystem): Long = fs.byteCount(path)

  /** The names in the folder, sorted. */
  def list()(using fs: FileSystem): Array[String] =
    try fs.list(path).toArray[String] catch case _: IOError => Array.empty[String]
  def listFiles()(using FileSystem): Array[File] = list().map[File](name => new File(this, name))

  /** These say whether they succeeded. */
  def mkdir()(using fs: FileSystem): Boolean = succeeds(fs.createDirectory(path))
  def mkdirs()(using FileSystem): Boolean =
    if getParent.nonEmpty && !getParentFile.exists() then getParentFile.mkdirs()
    mkdir()
  def delete()(using fs: FileSystem): Boolean = succeeds(fs.remove(path))
  def renameTo(target: File)(using fs: FileSystem): Boolean = succeeds(fs.rename(path, target.getPath))
  def createNewFile()(using fs: FileSystem): Boolean = !exists() && succeeds(fs.appendText(path, ""))

  private def succeeds(operation: CanThrow[IOError] ?=> Unit): Boolean =
    try
      operation
      true
    catch case _: IOError => false

object File:
  val separator: String = "/"

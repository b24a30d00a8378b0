// `java.nio.file`, and what Scala programs use beside it.

package nio.file:
  /** The name of a file. Making or changing one touches nothing. */
  final case class Path private[scala] (private val text: String):
    def resolve(other: String): Path = if other.startsWith("/") then Path.of(other) else Path.of(text, other)
    def resolve(other: Path): Path = resolve(other.toString)
    def getFileName(): Path = new Path(toFile().getName)
    def toFile(): io.File = io.File(text)
    override def toString: String = text

  object Path:
    def of(first: String, more: String*): Path =
      val whole = (first +: more).filter(part => part.nonEmpty).mkString("/")
      new Path(whole.split('/').filter(name => name.nonEmpty).mkString(if whole.startsWith("/") then "/" else "", "/", ""))

  object Paths:
    def get(first: String, more: String*): Path = Path.of(first, more*)

  /** The methods of the given `FileSystem` under Java's names. */
  object Files:
    def exists(path: Path)(using fs: FileSystem): Boolean = fs.exists(path.toString)
    def isDirectory(path: Path)(using FileSystem): Boolean = path.toFile().isDirectory()
    def isRegularFile(path: Path)(using FileSystem): Boolean = path.toFile().isFile()
    def size(path: Path)(using fs: FileSystem): Long throws IOError = fs.size(path.toString)
    def readAllBytes(path: Path)(using fs: FileSystem): Array[Byte] throws IOError = fs.readBytes(path.toString)
    def readString(path: Path, encoding: String = "UTF-8")(using fs: FileSystem): String throws IOError =
      fs.readText(path.toString, encoding)
    def readAllLines(path: Path, encoding: String = "UTF-8")(using FileSystem): mutable.Buffer[String] throws IOError =
      io.Source.fromString(readString(path, encoding)).getLines().toBuffer[String]
    def newBufferedReader(path: Path, encoding: String = "UTF-8")(using FileSystem): io.BufferedReader throws IOError =
      new io.BufferedReader(new io.StringReader(readString(path, encoding)))
    def write(path: Path, bytes: Array[Byte])(using fs: FileSystem): Path throws IOError =
      fs.writeBytes(path.toString, bytes)
      path
    def writeString(path: Path, text: String)(using FileSystem): Path throws IOError = write(path, text.getBytes)
    def createDirectory(path: Path)(using fs: FileSystem): Path throws IOError =
      fs.createDirectory(path.toString)
      path
    def delete(path: Path)(using fs: FileSystem): Unit throws IOError = fs.remove(path.toString)

package nio.charset:
  /** An encoding is its name. */
  object StandardCharsets:
    val UTF_8: String = "UTF-8"
    val ISO_8859_1: String = "ISO-8859-1"
    val US_ASCII: String = "US-ASCII"

package jdk:
  object CollectionConverters:
    implicit final class CollectionHasAsScala[A](items: Iterable[A]):
      def asScala: Iterable[A] = items

    /** What would be a list of Java's is a buffer already. */
    implicit final class ListHasAsScala[A](items: mutable.Buffer[A]):
      def asScala: mutable.Buffer[A] = items

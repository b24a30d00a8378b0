import java.io.{File, FileNotFoundException, IOException, PrintWriter}
import scala.io.{BufferedSource, Codec, Source}
import scala.util.{Failure, Using}

// A source holds no capability, so neither do its lines.
def linesOf(path: String)(using FileSystem): Iterator[String] throws IOException = Source.fromFile(path).getLines()

class Noisy(name: String)(using Console) extends AutoCloseable:
  def close(): Unit = println(s"closed $name")

def main(using console: Console, fs: FileSystem): Unit throws IOException =
  Using.resource(new PrintWriter("notes.txt")): out =>
    out.println("é")
    out.printf("%d\r\n", 2)
    out.write("3\r4")
  println(linesOf("notes.txt").toList)                                       // out: List(é, 2, 3, 4)
  println(Using(Source.fromFile(new File("notes.txt")))(_.getLines.size))    // out: Success(4)
  println(Source.fromFile("notes.txt", "ISO-8859-1").take(2).mkString)       // out: Ã©
  println(Source.fromFile("notes.txt")(using Codec.ISO8859).mkString.length) // out: 9
  val source: BufferedSource = Source.fromString("ab\n\ncd\n")
  println((source.next(), source.getLines().toList))                         // out: (a,List(b, , cd))
  source.close()
  println(scala.util.Try(source.hasNext).isFailure)                          // out: true

  try Source.fromFile("absent")
  catch case e: FileNotFoundException => println(e.getMessage)               // out: absent: No such file or directory
  println(Using(new PrintWriter(File("no", "file")))(_.print(1)).isFailure)  // out: true

  val folders = List("src", "src/main", "src/main/resources").map(File(_))
  println(folders.map(_.mkdir()) :+ folders.head.mkdir())                    // out: List(true, true, true, false)
  fs.writeText("src/main/resources/day.txt", "packed")
  println(Source.fromResource("day.txt").mkString + Source.fromResource("notes.txt").next()) // out: packedé
  val List(day) = folders.last.listFiles().toList: @unchecked
  println((day, day.getName, day.length, day.isFile, day.isDirectory))       // out: (src/main/resources/day.txt,day.txt,6,true,false)
  println((day.renameTo(File("moved")), day.exists, File("moved").delete())) // out: (true,false,true)

  println(Using.resources(Noisy("a"), Noisy("b"))((_, _) => 1))
  // out: closed b
  // out: closed a
  // out: 1
  println(Using(Noisy("c"))(_ => throw IOException("lost")).failed.get.getMessage)
  // out: closed c
  // out: lost

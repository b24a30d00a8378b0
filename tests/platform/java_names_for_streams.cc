// Java's readers, writers and `Files`, as Scala programs stack them.
import java.io.{BufferedReader, BufferedWriter, File, FileReader, FileWriter, InputStreamReader, OutputStreamWriter}
import java.io.{PrintWriter, StringWriter}
import java.nio.charset.StandardCharsets
import java.nio.file.{Files, Path, Paths}
import scala.jdk.CollectionConverters.*

def main(using Console, FileSystem): Unit throws IOError =
  val in = new BufferedReader(new InputStreamReader(System.in))
  val out = new PrintWriter(new BufferedWriter(new OutputStreamWriter(System.out)))
  // in: first
  // in: A
  out.println(in.readLine().toUpperCase) // out: FIRST
  out.println(List(in.read(), in.read(), in.read())) // out: List(65, 10, -1)
  out.printf("%d:%s%n", in.readLine().length, in.ready()) // out: 0:false
  out.close()

  val writer = BufferedWriter(FileWriter("notes.txt"))
  writer.write("one")
  writer.newLine()
  writer.close()
  val more = FileWriter(File("notes.txt"), true)
  more.append("tw").write('o')
  more.close()
  val reader = BufferedReader(FileReader("notes.txt"))
  println(reader.readLine() + reader.readLine()) // out: onetwo
  reader.close()

  val path = Files.createDirectory(Paths.get("data")).resolve("é.txt")
  Files.writeString(path, "é\r\nb\n")
  println(Files.readAllLines(path, StandardCharsets.UTF_8).asScala.toList) // out: List(é, b)
  println(Files.readString(path, StandardCharsets.ISO_8859_1).take(2)) // out: Ã©
  println((path, path.getFileName, Files.size(path), Files.isRegularFile(path))) // out: (data/é.txt,é.txt,6,true)
  Files.delete(path)
  println(Files.exists(path)) // out: false
  try Files.readString(path) catch case e: IOError => println(e.getMessage.takeWhile(_ != ':')) // out: data/é.txt
  println(List(Path.of("/a//b/", "", "c"), Path.of("a").resolve("/b"), File("x/y").toPath)) // out: List(/a/b/c, /b, x/y)
  println((File("a/b/c/").mkdirs(), File("a/b").mkdirs(), File("a/b/c/x").createNewFile(), File("a/b/c").list().toList))
  // out: (true,false,true,List(x))
  println(List("a/b", "/a", "a", "/").map(File(_).getParent).mkString("|")) // out: a|/||

  val text = StringWriter()
  PrintWriter(text).print(1 -> 2)
  println(text) // out: (1,2)

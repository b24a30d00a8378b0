import scala.io.{Source, StdIn}
import scala.io.StdIn.{readInt, readLine}
import scala.io.AnsiColor.*

def main(using Console): Unit =
  println(readLine("%s? ", "name") + readInt())                    // out: name? Ada7
  println((StdIn.readLong(), StdIn.readDouble(), StdIn.readChar())) // out: (8,0.5,x)
  println(StdIn.readBoolean() && !StdIn.readBoolean())             // out: true
  System.out.printf("%d%s", 1, System.lineSeparator())             // out: 1
  Console.out.println(Console.in.readLine())                       // out: raw
  Console.println((RED + Console.RESET).count(_ == '\u001b'))      // out: 2
  System.err.print("wor")
  Console.err.println("ried")
  println(Source.stdin.getLines().next())                          // out: one
  println(io.Source.fromInputStream(System.in).mkString.length)    // out: 10
  println(readLine() == "")                                        // out: true
  println(scala.util.Try(readInt()).isFailure)                     // out: true
// err: worried
// in: Ada
// in: 7
// in: 8
// in: 0.5
// in: xyz
// in: Yes
// in: nope
// in: raw
// in: one
// in: two
// in: three

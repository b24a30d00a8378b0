package report

import scala.io.Source

class Malformed(line: String) extends Exception(s"malformed: $line")
class Blank extends Malformed("")

class Countdown(var left: Int) extends Iterator[Int]:
  def hasNext: Boolean = left > 0
  def next(): Int = { println(left); left -= 1; left }

object Report:
  def lines(path: String): List[String] = Source.fromFile(path).getLines().toList

  def blank(line: String): Unit = if line.isEmpty then throw Blank()

  // The clause for `Malformed` alone would send a `Blank` past the `try` in `main`.
  def parse(line: String): Int =
    if line == "?" then throw Malformed(line)
    blank(line)
    line.length

  def timed[T](label: String)(work: => T)(using Numeric[T]): T =
    val start = System.nanoTime()
    try work finally if System.nanoTime() < start then println(label)

  def main(args: Array[String]): Unit =
    args.foreach(path => println(lines(path).size))
    println(try parse("") catch case _: Blank => -1) // out: -1
    println(timed("sum")(Countdown(1).sum))
// out: 1
// out: 0

package words

import scala.platform.given

/** Counts what is typed. */
object Input:
  val lines: List[String] = scala.io.Source.stdin.getLines().toList

class Tally(word: String)(using Console):
  println(s"counting $word")
  def count: Int = Input.lines.count(_ == word)

object Count:
  val wanted = List("a", "b").map(Tally(_))
  def main(args: Array[String])(using Console): Unit = println(wanted.map(_.count))
// in: a
// in: b
// in: a
// out: counting a
// out: counting b
// out: List(2, 1)

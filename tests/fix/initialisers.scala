package words

/** Counts what is typed. */
object Input:
  val lines: List[String] = scala.io.Source.stdin.getLines().toList

class Tally(word: String):
  println(s"counting $word")
  def count: Int = Input.lines.count(_ == word)

object Count:
  val wanted = List("a", "b").map(Tally(_))
  def main(args: Array[String]): Unit = println(wanted.map(_.count))
// in: a
// in: b
// in: a
// out: counting a
// out: counting b
// out: List(2, 1)

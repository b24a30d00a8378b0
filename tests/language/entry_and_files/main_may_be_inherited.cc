trait Puzzle[A]:
  def answer: A
  def main(args: Array[String])(using Console): Unit = println(s"${args.mkString}: $answer")

object Sums extends Puzzle[Int]:
  val answer = 1 + 2
// args: first
// out: first: 3

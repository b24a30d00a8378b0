package puzzle

import scala.platform.given
import scala.io.Source

object Notes:
  val text = Source.fromFile("missing.txt").mkString

object Walk:
  val steps: List[Int] = Source.stdin.getLines().map(_.toInt).toList
  println(s"read ${Step(0)}")

  case class Step(at: Int) extends Ordered[Step]:
    def compare(other: Step) = steps(at) - steps(other.at)
    override def toString = s"step ${steps(at)}"

  def main(args: Array[String]): Unit =
    println(steps.indices.map(Step(_)).max)
    println(Notes.text)
// in: 4
// in: 9
// out: read step 4
// out: step 9
// err: missing.txt
// exit: 1

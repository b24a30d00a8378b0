package demo

def twice(n: Int): Int = Doubler.factor * n

object Doubler extends App:
  enum Mode { case Quiet, Loud }
  val factor = 2
  def say(text: String, mode: Mode = Mode.Loud) = if mode == Mode.Loud then println(text)
  args.map(_.toInt).map(twice).foreach(n => say(n.toString))
// args: 4 5
// out: 8
// out: 10

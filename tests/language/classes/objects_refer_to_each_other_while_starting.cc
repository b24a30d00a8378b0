case class Scaled(n: Int):
  val value = Scaled.factor * n

object Scaled:
  val factor = 2
  val one = Scaled(1)

enum Level(val rank: Int):
  case Low extends Level(Level.lowest)
  case High extends Level(9)

object Level:
  def lowest = 1
  val byRank = values.map(level => level.rank -> level).toMap

def main(using Console): Unit =
  println(Scaled(3).value + Scaled.one.value)      // out: 8
  println(s"${Level.High.rank} ${Level.byRank(1)}")  // out: 9 Low

object Day extends Enumeration:
  type Day = Value
  val Mon, Tue = Value
  val Fri = Value(4)
  val Sat = Value("Saturday")
  val First = Mon
  def isWork(day: Day) = day < Sat

object Planet extends Enumeration(1):
  protected case class Body(moons: Int) extends super.Val
  val Earth = Body(1)
  val Mars = Body(2)

import Day._

def mood(day: Day): String = day match
  case Mon => "low"
  case Day.Fri | Sat => "high"
  case _ => "even"

def main(using Console): Unit =
  println(Day.values) // out: Day.ValueSet(Mon, Tue, Fri, Saturday)
  println(Day.values.toList.map(day => s"${day.id}${mood(day)}")) // out: List(0low, 1even, 4high, 5high)
  println(s"${Day(4)} ${Day.withName("Tue").id} ${Day.maxId} $First") // out: Fri 1 6 Mon
  println(List(Sat, Mon, Fri).sorted.filter(isWork)) // out: List(Mon, Fri)
  println(s"${Planet.values.toList} ${Planet.Mars.id} ${Planet.Mars.moons}") // out: List(Earth, Mars) 2 2

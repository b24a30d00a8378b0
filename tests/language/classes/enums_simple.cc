enum Day:
  case Mon, Tue
  case Sat

  def weekend: Boolean = this == Sat
  def next: Day = Day.fromOrdinal((ordinal + 1) % Day.values.length)

enum Coin(val cents: Int):
  case Nickel extends Coin(5)
  case Dime extends Coin(10)

def main(using Console): Unit =
  println(Day.values.toList)                  // out: List(Mon, Tue, Sat)
  println(Day.valueOf("Tue").next.weekend)    // out: true
  println(Day.Sat.next.ordinal)               // out: 0
  println(Coin.values.map(_.cents).sum)       // out: 15
  var today = Day.Mon
  today = Day.Sat
  println(Map(Day.Sat -> "rest").get(today))  // out: Some(rest)

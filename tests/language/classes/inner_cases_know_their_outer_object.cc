sealed trait Money
class Bank(console: Console):
  case class Note(value: Int) extends Money
  case object Cheque extends Money
  class Coin
  enum Card { case Credit(limit: Int) }
  def owns(money: AnyRef): Boolean = money match
    case Note(_) | Cheque | _: Coin => true
    case _ => false
  def value(note: Note): Int = note match { case Note(value) => value }

def main(using console: Console): Unit =
  val (north, south) = (Bank(console), Bank(console))
  val pure: List[Money] = List(north.Note(5), north.Note(5).copy(), south.Note(5), north.Cheque, south.Cheque)
  println(pure.map(_ == north.Note(5)))  // out: List(true, true, false, false, false)
  println(pure.map(north.owns))  // out: List(true, true, false, true, false)
  println(pure.collect { case south.Note(n) => n; case south.Cheque => 0 })  // out: List(5, 0)
  println((north.owns(north.Coin()), north.owns(south.Coin())))  // out: (true,false)
  println(north.Card.Credit(1) == south.Card.Credit(1))  // out: false
  println(north.value(north.Note(2)))  // out: 2

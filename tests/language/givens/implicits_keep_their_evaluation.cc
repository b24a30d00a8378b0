class Ticket(val number: Int)
var issued = 0
object Office:
  implicit def next: Ticket = { issued += 1; Ticket(issued) }
  implicit object Stamp extends Ordering[Ticket] { def compare(a: Ticket, b: Ticket) = b.number - a.number }
  given String = "not imported"

def main(using Console): Unit =
  import Office.*
  println(List(summon[Ticket], summon[Ticket]).sorted.map(_.number))  // out: List(2, 1)
  implicit val strict: Int = { println("strict"); 1 }  // out: strict
  implicit lazy val late: Long = { println("late"); 2L }
  implicit var changing: Char = 'a'
  implicit val inferred = true
  changing = 'b'
  println(s"${summon[Int]} ${summon[Long]} ${summon[Long]} ${summon[Char]} ${summon[Boolean]}")
  // out: late
  // out: 1 2 2 b true

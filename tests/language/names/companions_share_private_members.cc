class Ticket private (private val number: Int):
  def describe = s"${Ticket.prefix}$number"

object Ticket:
  private val prefix = "T"
  private var issued = 0
  def apply(): Ticket = { issued += 1; new Ticket(issued) }
  def gap(a: Ticket, b: Ticket): Int = b.number - a.number

  object Office:
    def sold: Int = issued

def main(using Console): Unit =
  val (a, b) = (Ticket(), Ticket())
  println(s"${b.describe} ${Ticket.gap(a, b)} ${Ticket.Office.sold}")  // out: T2 1 2

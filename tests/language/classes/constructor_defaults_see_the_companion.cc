class Ticket(val id: Int = Ticket.nextId())

object Ticket:
  private var issued = 0
  private def nextId() = { issued += 1; issued }

def main(using Console): Unit = println(List(Ticket(), Ticket(9), Ticket()).map(_.id))  // out: List(1, 9, 2)

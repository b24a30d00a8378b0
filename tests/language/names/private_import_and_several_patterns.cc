import Ticket.next

class Ticket:
  val (a, b), (c, d) = (next(), next())

object Ticket:
  private var count = 0
  private def next(): Int = { count += 1; count }

def main(using Console): Unit =
  val ticket = Ticket()
  println(List(ticket.a, ticket.b, ticket.c, ticket.d)) // out: List(1, 2, 3, 4)
  var (x, y), (z, _) = (Range.Long(1, 5, 2).sum, Symbol("up"))
  z += 1
  println(s"$x $y $z ${y == Symbol("up")}") // out: 4 Symbol(up) 5 true

// Fields, captured variables and array elements of old objects are the only references to young ones.
class Link(val label: Int, var next: Option[Link])

def churn(rounds: Int): Int = (0 until rounds).map(i => List(i, i).length).sum

def main(using Console): Unit =
  val head = Link(0, None)
  val slots = Array.fill(300)(List(0))
  var captured = List(0)
  val push = (n: Int) => captured = n :: captured
  var last = head
  for i <- 1 to 900 do
    val link = Link(i, None)
    last.next = Some(link)
    last = link
    slots(i % 300) = i :: slots(i % 300)
    push(i)
    churn(3)
  def total(link: Link): Int = link.label + link.next.map(total).getOrElse(0)
  println(total(head))             // out: 405450
  println(slots.map(_.sum).sum)    // out: 405450
  println(captured.sum)            // out: 405450

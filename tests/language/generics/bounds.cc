trait Ranked[T]:
  def beats(other: T): Boolean

case class Card(rank: Int) extends Ranked[Card]:
  def beats(other: Card) = rank > other.rank

def best[T <: Ranked[T]](items: List[T]): T = items.reduce((a, b) => if b.beats(a) then b else a)
def fallback[A, B >: A](items: List[A], default: B): B = items.headOption.getOrElse(default)
def count(items: List[?]): Int = items.size

def main(using Console): Unit =
  println(best(List(Card(3), Card(9), Card(4))).rank)  // out: 9
  println(fallback(List.empty[Int], "none"))           // out: none
  println(count(List("a", "b")))                       // out: 2

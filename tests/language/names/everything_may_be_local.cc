def main(using Console): Unit =
  val offset = 100
  trait Sized:
    def size: Int
  case class Bag(items: Int) extends Sized:
    def size = items + offset
  object Bag:
    def empty = Bag(0)
  enum Mood:
    case Calm, Cross
  type Bags = List[Bag]
  given Ordering[Bag] = Ordering.by(-_.size)
  extension (bags: Bags) def largest = bags.min
  lazy val bags: Bags = List(Bag.empty, Bag(2))
  println(s"${bags.largest} ${bags.largest.size} ${Mood.Cross}")  // out: Bag(2) 102 Cross

object Units:
  opaque type Metres = Double
  object Metres:
    def apply(value: Double): Metres = value
    val Zero = Metres(0)
    given Ordering[Metres] = Ordering.Double.TotalOrdering
  extension (length: Metres)
    def +(other: Metres): Metres = length + other
    def show: String = s"${length.round}m"

  opaque type Count <: Int = Int
  def count(n: Int): Count = n.abs
  extension (n: Count) def next: Count = n + 1

  opaque type Stack[+T] = List[T]
  def empty: Stack[Nothing] = Nil
  extension [T](stack: Stack[T])
    def push[U >: T](item: U): Stack[U] = item :: stack
    def top: Option[T] = stack match { case first :: _ => Some(first); case Nil => None }

  opaque type Rule = Int -> Boolean
  def above(limit: Int): Rule = n => n > limit
  extension (rule: Rule) def allows(n: Int): Boolean = rule(n)

opaque type Name = String
object Name:
  def apply(text: String): Name = text.trim
  extension (name: Name) def initial: Char = name.head

object Client:
  import Units.{Count, Metres, Stack}
  case class Route(legs: Array[Metres], by: Name)
  def run(using Console): Unit =
    val route = Route(Array(Metres(2), Metres(5)), Name(" Ada "))
    val total: Metres = route.legs.foldLeft(Metres.Zero)(_ + _)
    println(s"${total.show} ${route.legs.max.show} ${route.by.initial} $total ${total == Metres(7)}")
    // out: 7m 5m A 7.0 true
    val n: Count = Units.count(-3).next
    val wide: Long = n
    println(s"${n * 2} $wide ${List(n, 1).sum}") // out: 8 4 5
    val stack: Stack[Matchable] = Units.empty.push(1).push("two")
    println(s"${stack.top} ${Units.above(2).allows(3)}") // out: Some(two) true

def main(using Console): Unit = Client.run

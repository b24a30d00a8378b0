// These objects lie in the executable, and still hash, compare and print like any other.
class Token(val id: Int)
object Left
object Right
val first = Token(1)
val second = Token(1)

def main(using Console): Unit =
  val table = mutable.HashMap[AnyRef, Int](Left -> 1, Right -> 2, first -> 3, second -> 4)
  println(List[AnyRef](Left, Right, first, second).map(table))       // out: List(1, 2, 3, 4)
  println(s"${first == second} ${first.hashCode == first.hashCode}") // out: false true
  println(first.toString == second.toString)                         // out: false

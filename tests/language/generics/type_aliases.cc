type Name = String
type Table[V] = Map[Name, List[V]]
type Step[S] = S -> (S, Boolean)

object Units:
  type Metres = Double

def main(using Console): Unit =
  type Twin[T] = (T, T)
  val table: Table[Twin[Int]] = Map("a" -> List((1, 2)))
  val halve: Step[Int] = n => (n / 2, n % 2 == 0)
  val length: Units.Metres = 3
  println(table("a").head._2)  // out: 2
  println(halve(7))            // out: (3,false)
  println(length)              // out: 3.0

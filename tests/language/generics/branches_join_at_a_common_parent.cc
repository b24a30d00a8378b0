trait Shape:
  def area: Double
trait Printable
class Square extends Shape with Printable { def area = 1.0 }
class Disc extends Shape with Printable { def area = 3.0 }
case class Coin(value: Int) extends Ordered[Coin] { def compare(that: Coin) = value - that.value }
case class Note(value: Int) extends Ordered[Note] { def compare(that: Note) = value - that.value }

def main(using Console): Unit =
  val flag = "a".length == 1
  val shape = if flag then Square() else Disc()
  println(shape.area) // out: 1.0
  val printables: List[Printable] = List(Square(), Disc())
  println(printables.length) // out: 2
  println(List(Coin(1), Note(5))) // out: List(Coin(1), Note(5))
  val sequence = if flag then List(1) else Vector(2)
  println(sequence.map(_ + 1).head) // out: 2
  val number = if flag then 1 else 2.5
  println(number) // out: 1.0
  val afterBlock = if flag then { flag.toString; 1 } else 2.5
  println(afterBlock) // out: 1.0
  println(List(1, 2L).sum + " " + List(1, 2.5) + " " + List(2.5, 1, "a")) // out: 3 List(1.0, 2.5) List(2.5, 1, a)
  val step = if flag then (n: Int) => Some(n) else (n: Int) => None
  println(step(1).isDefined) // out: true
  val hidden =
    class Local extends Shape { def area = 9.0 }
    List(Local())
  println(hidden.head.area) // out: 9.0
  println(List(1, "a", Coin(2)).collect { case coin: Coin => coin.value }) // out: List(2)

package outer

class Point @deprecated("soon", "1") private (val x: Int)
object Point { @throws[Exception]("never") def at(x: Int) = new Point(x) }
case class Zip(code: Int, extra: Int = 0) extends Cloneable
object Zip { def apply(text: String): Zip = apply(text.toInt, 1) }
enum Suit extends java.lang.Enum[Suit] { case Clubs }
given CanEqual[Zip, Zip] = CanEqual.derived

def doubled(implicit n: Int) = n * 2

def main(using Console): Unit =
  val outer = "hidden"
  val ones = new Iterator[Int]
  {
    def hasNext = true
    def next() = _root_.outer.Point.at(1).x
  }
  println((for (n ← ones take 2 toList) yield n).map(n ⇒ n + 1)) // out: List(2, 2)
  println(_root_.scala.List(4).map { implicit n => doubled }) // out: List(8)
  println(Zip("12") + " and " + Suit.Clubs) // out: Zip(12,1) and Clubs
  Predef.println(BigInt(2) + "!" + "ab".map(Map('a' -> 1, 'b' -> 2)).sum) // out: 2!3

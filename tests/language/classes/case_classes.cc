case class Point(x: Int, y: Int = 0)
case class Line(from: Point, to: Point, tags: List[String])
case class Nothingness()
case class Tally(name: String)(val count: Int)
case object Origin

def main(using Console): Unit =
  val line = Line(Point(1), Point(2, 3), List("a"))
  println(line)                                           // out: Line(Point(1,0),Point(2,3),List(a))
  println(line.copy(to = line.to.copy(y = 9), tags = Nil))  // out: Line(Point(1,0),Point(2,9),List())
  println(line == line.copy())                            // out: true
  println(line eq line.copy())                            // out: false
  println(line.hashCode == line.copy().hashCode)          // out: true
  println(Point(1, 2) != Point(2, 1))                     // out: true
  println(Tally("a")(1) == Tally("a")(2))                 // out: true
  println(s"${Nothingness()} $Origin ${Tally("a")(1)}")   // out: Nothingness() Origin Tally(a)
  println(Map(Point(1) -> "found")(Point(1, 0)))          // out: found
  println(List(1, 2).map(Point(_, 5)))                    // out: List(Point(1,5), Point(2,5))
  println(List((1, 2)).map(Point.apply))                  // out: List(Point(1,2))

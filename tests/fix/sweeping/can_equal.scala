class Point(val x: Int):
  def canEqual(other: Any): Boolean = other.isInstanceOf[Point]
  override def equals(other: Any): Boolean = other match
    case that: Point => that.canEqual(this) && that.x == x
    case _ => false

class Pixel(x: Int) extends Point(x):
  override def canEqual(other: Any): Boolean = other.isInstanceOf[Pixel]

@main def compare(): Unit = println(List(Point(1), Pixel(1)).map(Point(1) == _)) // out: List(true, false)

// Numbers are raw in locals, fields and direct calls, and words in generic positions.
class Point(val x: Double, val y: Long)
def same[T](value: T): T = value
def first[T](values: Array[T]): T = values(0)
def sum(point: Point): Double = same(point.x) + point.y

def main(): Int =
  val numbers = new Array[Double](1)
  (sum(Point(1.5, 2L)) + first(numbers)).toInt
// exit: 3

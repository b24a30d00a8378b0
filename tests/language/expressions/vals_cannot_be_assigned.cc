class Point(val x: Int, var y: Int)

def assignments(p: Point, n: Int): Unit =
  val fixed = 1
  fixed = 2 // error E03
  n = 3 // error E03
  p.x = 4 // error E03
  p.y = 5

class Point(val x: Int, var y: Int)

def assignments(p: Point, n: Int): Unit =
  val fixed = 1
  fixed = 2 // error E0309
  n = 3 // error E0309
  p.x = 4 // error E0309
  p.y = 5

class Point(val x: Int)

def value = missing + 1 // error E02
def typed(p: Piont): Int = 0 // error E02
def member(p: Point) = p.z // error
def outOfScope(): Int =
  { val inner = 1 }
  inner // error E02

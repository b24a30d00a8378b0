class Point(val x: Int)

def value = missing + 1 // error E0201
def typed(p: Piont): Int = 0 // error E0202
def member(p: Point) = p.z // error E0203
def outOfScope(): Int =
  { val inner = 1 }
  inner // error E0201

class Twin
class Twin // error E0204

def twice(): Int =
  val a = 1
  val a = 2 // error E0204
  0

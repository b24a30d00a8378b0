class Twin
class Twin // error E02

def twice(): Int =
  val a = 1
  val a = 2 // error E02
  0

def kind(a: Any) = "any"
def kind(n: Int) = "int"

def main(using Console): Unit =
  println(kind(1) + " " + kind(1: Any))  // out: int any
  println((3: Double) / 2)               // out: 1.5
  println(List(1, 2).foldLeft(Nil: List[Int])((done, n) => n :: done))  // out: List(2, 1)

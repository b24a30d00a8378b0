def divide(a: Int, b: Int): (Int, Int) = (a / b, a % b)

def main(using Console): Unit =
  val wide = (1, "b", 'c', 4.0, 5L, true, (), List(8))
  println(wide)                                  // out: (1,b,c,4.0,5,true,(),List(8))
  println(wide._4 + wide._5 + wide(0))           // out: 10.0
  println(divide(7, 2).swap)                     // out: (1,3)
  println(1 -> "a" -> 2.0)                       // out: ((1,a),2.0)
  println(divide(7, 2) == (3, 1))                // out: true
  println(List((2, "a"), (1, "z"), (1, "b")).sorted)  // out: List((1,b), (1,z), (2,a))

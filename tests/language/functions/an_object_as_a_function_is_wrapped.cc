case class Add(step: Int) extends (Int -> Int):
  def apply(n: Int): Int = n + step

def main(using Console): Unit =
  val f: Int -> Int = Add(2)
  println(f(1))  // out: 3
  println(f == Add(2)) // warning E0319
  // out: false
  f match
    case Add(step) => println(step) // warning E0321
    case _ => println("a function")  // out: a function

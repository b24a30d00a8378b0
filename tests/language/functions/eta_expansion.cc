def add(a: Int, b: Int): Int = a + b
def single[T](item: T): List[T] = List(item)

class Scaler(factor: Int):
  def scale(n: Int): Int = n * factor

def main(using Console): Unit =
  def make(): Scaler = { print("made "); Scaler(3) }
  val plus = add
  val scale = make().scale
  println(List(plus(1, 2), scale(1), scale(2), List(1, 2).reduce(add)))  // out: made List(3, 3, 6, 3)
  println(List(1, 2).map(single))                                        // out: List(List(1), List(2))
  println(List(1, 2).map(Some.apply))                                    // out: List(Some(1), Some(2))
  List("a").foreach(println)                                             // out: a

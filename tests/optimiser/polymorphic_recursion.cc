// The types grow without end, and the copies of the code do not.
def nest[T](depth: Int, value: T, show: T -> String): String =
  if depth == 0 then show(value)
  else nest[(T, T)](depth - 1, (value, value), pair => show(pair._1) + show(pair._2))

def deepen[T](depth: Int, value: T): Int =
  val pair = new Array[T](2)
  pair(1) = value
  if depth == 0 then pair.length else 1 + deepen[Array[T]](depth - 1, pair)

def rotate[A, B, C](turns: Int, a: Array[A], b: Array[B], c: Array[C]): String =
  if turns == 0 then s"${a(0)} ${b(0)} ${c(0)}" else rotate(turns - 1, b, c, new Array[A](1))

enum Perfect[+A]:
  case One(value: A)
  case Twice(pairs: Perfect[(A, A)])

def size[A](tree: Perfect[A]): Int = tree match
  case Perfect.One(_) => 1
  case Perfect.Twice(pairs) => 2 * size(pairs)

def main(using Console): Unit =
  println(nest[Double](2, 1.5, _.toString))                     // out: 1.51.51.51.5
  println(deepen(50, 2.5))                                      // out: 52
  println(rotate(4, Array(1), Array(2.0), Array(true)))         // out: 0.0 false 0
  println(size(Perfect.Twice(Perfect.Twice(Perfect.One(((1, 2), (3, 4))))))) // out: 4

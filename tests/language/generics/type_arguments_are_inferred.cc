def pair[A, B](a: A, b: B): (A, B) = (a, b)
def choose[T](flag: Boolean, a: T, b: T): T = if flag then a else b
def twice[A](start: A)(f: A => A): A = f(f(start))
def applyTo[A, B](a: A, f: A => B): B = f(a)

def main(using Console): Unit =
  val fromResult: mutable.ArrayBuffer[Double] = mutable.ArrayBuffer()
  fromResult += 1
  val joined = choose(false, Some(1), None)
  val sides = List(Left("a"), Right(2))
  val widened: (Long, Option[Double]) = pair(1, Some(2))
  println(fromResult)                           // out: ArrayBuffer(1.0)
  println(joined.getOrElse(5) + 1)              // out: 6
  println(sides.map(_.fold(_.length, _ * 2)))   // out: List(1, 4)
  println(widened)                              // out: (1,Some(2.0))
  println(twice("a")(_ + "!") + applyTo(3, _ + 1))  // out: a!!4
  println(List(1, 2.5))                         // out: List(1.0, 2.5)

def volume(w: Int)(h: Int)(d: Int): Int = w * h * d
def fold[A, B](xs: List[A])(zero: B)(step: (B, A) => B): B = if xs.isEmpty then zero else fold(xs.tail)(step(zero, xs.head))(step)

def main(using Console): Unit =
  val slab = volume(2)(3)
  val column: Int => Int => Int = volume(1)
  println(slab(4) + column(5)(6))                 // out: 54
  println(List(1, 2).map(volume(2)(2)))           // out: List(4, 8)
  println(fold(List("a", "b"))(0)(_ + _.length))  // out: 2

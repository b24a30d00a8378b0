// Section 5.3, unpublished part: a curried `map` captures its function only if that comes first.
def each[A, B](xs: List[A], f: A => B): List[B] = xs match
  case x :: rest => f(x) :: each(rest, f)
  case Nil => Nil

def listFirst[A, B]: List[A] -> (A => B) -> List[B] =
  xs => f => each(xs, f)

def functionFirst[A, B]: (f: A => B) -> {f} List[A] -> List[B] =
  f => xs => each(xs, f)

def main(console: Console): Unit =
  console.println(listFirst[Int, Int](List(1, 2))(n => { console.print(n); n + 1 }))  // out: 12List(2, 3)
  val pure: List[Int] -> List[Int] = functionFirst[Int, Int](_ * 3)
  val loud: {console} List[Int] -> List[Int] = functionFirst[Int, Int](n => { console.print(n); n })
  console.println(loud(pure(List(1, 2))))                                             // out: 36List(3, 6)

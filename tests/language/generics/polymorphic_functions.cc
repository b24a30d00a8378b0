def both(f: [T] -> List[T] -> Option[T]): (Option[Int], Option[String]) = (f(List(1, 2)), f[String](List("a", "b")))

def main(using Console): Unit =
  val first = [T] => (xs: List[T]) => xs.headOption
  val swap: [A, B] => (A, B) => (B, A) = [A, B] => (a: A, b: B) => (b, a)
  println(both(first))                               // out: (Some(1),Some(a))
  println(both([T] => (xs: List[T]) => xs.lastOption))  // out: (Some(2),Some(b))
  println(swap(1.5, 'c'))                            // out: (c,1.5)

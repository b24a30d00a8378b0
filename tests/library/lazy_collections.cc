// Iterators, views and lazy lists compute an element only when it is needed.

val fibonacci: LazyList[Int] = 0 #:: 1 #:: fibonacci.zip(fibonacci.tail).map(_ + _)

def sieve(xs: LazyList[Int]): LazyList[Int] = xs.head #:: sieve(xs.tail.filter(_ % xs.head != 0))

def main(using Console): Unit =
  var calls = 0
  def counted(n: Int): Int = { calls += 1; n }
  val squares = Iterator.from(1).map(counted).map(n => n * n).filter(_ % 2 == 1)
  println((calls, squares.take(2).toList, calls, squares.next())) // out: (0,List(1, 9),3,25)
  println(Iterator.iterate(1)(_ * 2).dropWhile(_ < 5).takeWhile(_ < 50).toList) // out: List(8, 16, 32)
  println(Iterator.range(0, 4).flatMap(n => Iterator.fill(n)(n)).mkString) // out: 122333
  println(Iterator(1, 2, 3, 4, 5).sliding(2, 3).map(_.toList).toList) // out: List(List(1, 2), List(4, 5))
  println(Iterator.unfold((0, 1))((a, b) => Some((a, (b, a + b)))).slice(5, 8).toList) // out: List(5, 8, 13)
  val (front, back) = Iterator(1, 2, 5, 1).span(_ < 3)
  println((back.toList, front.toList)) // out: (List(5, 1),List(1, 2))
  val (even, odd) = Iterator.from(0).partition(_ % 2 == 0)
  println((odd.take(2).toList, even.take(2).toList)) // out: (List(1, 3),List(0, 2))
  val peeking = "ab".iterator.buffered
  println((peeking.head, peeking.next(), peeking.headOption)) // out: (a,a,Some(b))
  val inner = Iterator(1) ++ Iterator(2, 3)
  val outer = inner ++ Iterator(4)
  println((outer.next(), outer.next(), inner.next(), outer.toList)) // out: (1,2,3,List(4))

  calls = 0
  val view = List(1, 2, 3).view.map(counted)
  println((view.head, calls, view.sum, calls)) // out: (1,1,6,4)

  calls = 0
  val numbers = LazyList.from(1).map(counted)
  println((numbers.toString, calls)) // out: (LazyList(<not computed>),0)
  println((numbers.take(2).toList, numbers(1), calls)) // out: (List(1, 2),2,2)
  println(numbers) // out: LazyList(1, 2, <not computed>)
  println(numbers.take(3).force) // out: LazyList(1, 2, 3)
  lazy val ones: LazyList[Int] = 1 #:: ones
  println((ones(3), ones)) // out: (1,LazyList(1, <cycle>))
  println(fibonacci.take(8).toList) // out: List(0, 1, 1, 2, 3, 5, 8, 13)
  println(sieve(LazyList.from(2)).take(5).toList) // out: List(2, 3, 5, 7, 11)
  println((LazyList(1, 2) #::: LazyList.continually(0)).take(4).mkString) // out: 1200
  println(fibonacci match { case a #:: b #:: _ => (a, b); case _ => () }) // out: (0,1)

// Nothing overflows the stack, or takes quadratic time, on a million elements.
// heavy: a million elements

def naturals(from: Int): Iterator[Int] = Iterator(from) ++ naturals(from + 1)

def main(using Console): Unit =
  val n = 1000000
  val list = List.range(0, n)
  println(list.map(_ + 1).filter(_ % 2 == 0).flatMap(x => List(x, x)).length)  // out: 1000000
  println(list.foldRight(0L)(_ + _))                                           // out: 499999500000
  println((list ::: list).take(n + 1).last)                                    // out: 0
  println(list == list.reverse.sorted)                                         // out: true
  println(list.hashCode == list.toVector.hashCode)                             // out: true
  println(list.toString.length)                                                // out: 7888894
  println(list.zip(list.tail).unzip._2.head)                                   // out: 1
  println(list.scanRight(0)(_ max _).head)                                     // out: 999999
  println(list.updated(n - 1, -1).init.distinct.size)                          // out: 999999
  println(list.sliding(3).size + list.grouped(1000).size + list.tails.size)    // out: 2000999
  println(list.groupBy(_ % 10)(7).length)                                      // out: 100000

  var vector = Vector.empty[Int]
  for i <- 0 until n do vector = if i % 2 == 0 then vector :+ i else i +: vector
  while vector.length > 2 do vector = vector.tail.init
  println(vector)                                                              // out: Vector(1, 0)
  println(list.map(i => (i, -i)).toMap.apply(777777))                          // out: -777777
  println(TreeSet.from(list).drop(n - 2))                                      // out: TreeSet(999998, 999999)

  val recent = mutable.LinkedHashMap.empty[Int, Int]
  for i <- 0 until n do
    recent(i) = i
    if recent.size > 50000 then recent -= recent.head._1
  println(recent.head)                                                         // out: (950000,950000)
  val queue = mutable.Queue.from(list)
  for _ <- 0 until n + 5 do queue.enqueue(queue.dequeue())
  println(queue.front)                                                         // out: 5

  println(LazyList.from(0).map(_ * 2).filter(_ > n).drop(n).head)              // out: 3000002
  println(naturals(0).drop(n).next())                                          // out: 1000000
  println(("ab " * n).split(" ").length)                                       // out: 1000000

// A hash table gains its slots in steps, and closes the gaps of removals. A traversal outlives both.
import scala.collection.mutable

def main(using Console): Unit =
  val (first, second) = (mutable.Map.empty[Int, Int], mutable.Map.empty[Int, Int])
  val early = first.iterator
  first(1) = 10
  println((early.next(), second.get(1), second.toList))
  for n <- 2 to 7 do first(n) = n
  first(2) = 20
  first -= 3
  println(early.toList)

  val ordered = mutable.LinkedHashMap.empty[Int, Int]
  for n <- 1 to 4 do ordered(n) = n
  val due = ordered.iterator
  ordered(5) = 5
  ordered(2) = 20
  ordered -= 3
  println(due.toList)

  // These keys share two buckets.
  val (recent, hashed) = (mutable.LinkedHashSet.empty[Int], mutable.Set.empty[Int])
  var model = List.empty[Int]
  val agreed = (1 to 300).forall: step =>
    val key = step * step % 23 * 8
    recent -= key += key
    hashed -= key += key
    model = model.filter(_ != key) :+ key
    if model.size > 6 then
      hashed -= recent.head
      recent -= recent.head
      model = model.tail
    recent.toList == model && model.forall(recent) && hashed.toList == model.sortBy(n => (n % 16, n))
  println(agreed)

  // A list of work, which also gains numbers below its first.
  val pending = mutable.Set(500)
  var taken = 0
  while pending.nonEmpty && pending.head == pending.iterator.next() do
    val n = pending.head
    pending -= n
    taken += 1
    if taken < 100 then pending ++= List(n * 7 % 1000 + 1, n / 3, taken)
  println((pending.headOption, first.head))
// out: ((1,10),None,List())
// out: List((2,20), (4,4), (5,5), (6,6), (7,7))
// out: List((1,1), (2,20), (4,4))
// out: true
// out: (None,(1,10))

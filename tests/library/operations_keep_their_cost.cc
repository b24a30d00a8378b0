// Each line takes a moment at the cost that Scala's operation has, and hours at the next worse one.
// heavy: the sizes are what is tested

val n = 300000

def countFrom(k: Int): Iterator[Int] = if k == n then Iterator.empty else Iterator(1) ++ countFrom(k + 1)
def inOrder(depth: Int): Iterator[Int] = if depth == 0 then Iterator.empty else inOrder(depth - 1) ++ Iterator(1) ++ Nil

def repeated(step: Int => Int): Long = (0 until n).foldLeft(0L)((total, i) => total + step(i))

def main(using Console): Unit =
  val joined = (1 to n).foldLeft(Iterator.empty[Int])((chain, _) => chain ++ Iterator(1))
  println((joined.sum, countFrom(0).sum, inOrder(n).sum)) // out: (300000,300000,300000)
  var queue = Iterator(1)
  println(repeated { _ => queue = queue ++ Iterator(1) ++ Iterator(1); queue.next() }) // out: 300000
  var rest = Iterator.from(0)
  println(repeated { _ => rest = rest.drop(1); rest.next() % 2 }) // out: 300000

  val (array, vector, list) = (Array.range(0, n), Vector.range(0, n), List.range(0, n))
  println(repeated(i => array.view.slice(i, i + 1).sum - vector.iterator.drop(i).next() + array.view.size)) // out: 90000000000
  println(repeated(i => vector.lastIndexWhere(_ => true, i) - vector.indexOfSlice(List(i), i))) // out: 0
  println(repeated(i => if (i :: list) == (i :: list) && vector != vector.init then 1 else 0)) // out: 300000
  val zeros = List.fill(n)(0)
  println((zeros.indexOfSlice(zeros.take(n / 2) :+ 1), zeros.lastIndexOfSlice(1 :: zeros.take(n / 2)))) // out: (-1,-1)
  val line = Queue.from(vector)
  println(repeated(i => line.last - line.size)) // out: -300000

  val (set, map, sorted) = (list.toSet, list.map(k => k -> k).toMap, TreeSet.from(list))
  println(repeated(i => (Set(-1) ++ set).size - set.diff(Set(i)).toSet.size)) // out: 600000
  println(repeated(i => map.values.size - (map.keySet - i).size + (if set.subsetOf(set - (n - 1)) then 1 else 0))) // out: 300000
  println(repeated(i => sorted.max - sorted.diff(Set(i)).size)) // out: 0
  val recent = mutable.LinkedHashSet.from(list)
  println(repeated(i => if recent.remove(recent.last) then 1 else 0)) // out: 300000
  recent ++= list --= list.slice(1, n - 1)
  println(repeated(i => recent.count(_ >= 0))) // out: 600000

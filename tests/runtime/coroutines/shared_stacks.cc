// More coroutines than there are stacks, so frames are copied out and back while the collector moves what they hold.
class Oops extends Exception

def counter(name: Int): Iterator[String] = Iterator.generate[String]: emit =>
  def descend(depth: Int, trail: List[String]): Double =
    val (mine, weight) = (s"$name.$depth" :: trail, depth * 0.5)
    if depth > 0 then descend(depth - 1, mine)
    try
      emit(mine.head)
      throw Oops()
    catch case _: Oops => assert(mine.tail eq trail)
    weight
  descend(name % 4, Nil)

/** A chain of generators, all running at once. */
def countDown(from: Int): Iterator[Int] = Iterator.generate[Int]: emit =>
  emit(from)
  if from > 0 then countDown(from - 1).foreach(emit)

def throwThrough(depth: Int)(using CanThrow[Oops]): Int =
  if depth == 0 then throw Oops()
  Iterator.generate[Int](emit => emit(scala.util.boundary[Int](throwThrough(depth - 1)))).next()

def main(using Console): Unit =
  val counters = Vector.tabulate(300)(counter)
  val isRight = (0 to 3).forall: round =>
    counters.zipWithIndex.forall((counter, name) => counter.nextOption() == Option.when(round <= name % 4)(s"$name.$round"))
  println(isRight) // out: true
  println(countDown(150).sum) // out: 11325
  println(Iterator.generate[Int](emit => emit(try throwThrough(300) catch case _: Oops => 7)).next()) // out: 7

  // Each is reachable only from the stack of the next.
  var chain = Iterator.generate[Int](emit => { emit(0); emit(0) })
  for n <- 1 to 200 do
    val earlier = chain
    chain = Iterator.generate[Int] { emit => val mine = List(n); emit(0); emit(earlier.next() + mine.head) }
    chain.next()
  println(chain.next()) // out: 20100

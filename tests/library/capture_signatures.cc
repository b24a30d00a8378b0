// Strict operations capture nothing; lazy ones capture their receiver and their arguments.

def strict(io: Console, xs: Vector[Int], table: Map[Int, Int]): Unit =
  val noisy: Int ->{io} Int = n => { io.println(n); n }
  val a: Vector[Int] = xs.map(noisy).sortBy(noisy).sorted(using Ordering.by(noisy))
  val b: Map[Int, Vector[Int]] = xs.groupBy(noisy)
  val c: Map[Int, Int] = table.view.mapValues(noisy).toMap
  val d: List[Int] = LazyList.from(1).map(noisy).take(2).toList
  val e: Option[Int] = xs.collectFirst { case n if noisy(n) > 0 => n }

def deferred(io: Console, xs: Vector[Int], table: Map[Int, Int]): Unit =
  val noisy: Int ->{io} Int = n => { io.println(n); n }
  val a: LazyList[Int]^{io} = LazyList.from(1).map(noisy).tail
  val b: LazyList[Int] = LazyList.from(1).map(noisy).tail // error E0401
  val c: LazyList[Int] = noisy(1) #:: LazyList.empty // error E0401
  val d: View[Int] = xs.view.map(noisy) // error E0401
  val e: MapView[Int, Int] = table.view.mapValues(noisy) // error E0401
  val f: Iterator[Int] = Iterator.continually(noisy(1)) // error E0401
  val g: Iterator[Int] = xs.iterator.map(noisy).duplicate._1 // error E0401
  val h: Ordering[Int] = Ordering.by(noisy) // error E0401
  val i: mutable.PriorityQueue[Int]^{io} = mutable.PriorityQueue.empty[Int](using Ordering.by(noisy))
  val j: mutable.PriorityQueue[Int] = mutable.PriorityQueue.empty[Int](using Ordering.by(noisy)) // error E0401
  val k: Map[Int, Int] = table.withDefault(noisy) // error E0401

class Lines(io: Console) extends Iterable[String]:
  def iterator: Iterator[String]^{this} = io.lines()

def own(io: Console): List[String] = Lines(io).map(_.trim).toList

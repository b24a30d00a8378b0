// Collections hold values that capture capabilities, and lazy ones run effects, with no annotation beyond Scala's.

class Negative extends Exception

def checked(n: Int): Int throws Negative = if n < 0 then throw Negative() else n

def echoes(io: Console, n: Int): LazyList[Int]^{io} = { io.print(n); n } #:: echoes(io, n + 1)

def total(xs: LazyList[Int]^, count: Int): Int = xs match
  case x #:: rest if count > 0 => x + total(rest, count - 1)
  case _ => 0

def walk(io: Console, depth: Int): Iterator[Int]^{io} =
  if depth == 0 then Iterator.empty else walk(io, depth - 1) ++ Iterator(depth).tapEach(io.print) ++ walk(io, depth - 1)

def main(io: Console): Unit =
  val jobs = List("b", "a").map(name => (name, () => io.print(name)))
  jobs.sortBy(_._1).foreach(_._2())
  jobs.toMap.apply("b")()
  jobs.unzip._2.toVector.reverse.foreach(_())
  jobs.groupBy(_._1)("a").head._2()
  List(jobs, Nil).flatten.toArray.last._2()
  jobs.collectFirst { case ("b", job) => job }.foreach(_())
  io.println() // out: abbabaab

  val pending = mutable.Queue[() ->{io} Unit](() => io.print(1))
  val byName = mutable.Map[String, () ->{io} Unit]()
  byName("two") = () => io.print(2)
  pending += byName.getOrElse("two", () => ())
  while pending.nonEmpty do pending.dequeue()()
  io.println() // out: 12

  io.println(" " + total(echoes(io, 1), 2))                      // out: 123 3
  io.println(" " + walk(io, 2).sum)                              // out: 121 4
  io.println(" " + echoes(io, 1).zip(echoes(io, 5)).map(_ + _).head) // out: 15 6
  val (small, large) = Iterator(1, 5).tapEach(io.print).partition(_ < 3)
  io.println(" " + large.toList + small.toList)                  // out: 15 List(5)List(1)

  io.println(try List(2, -1).sortBy(checked) catch case _: Negative => Nil)                        // out: List()
  io.println(try Map(1 -> -1).view.mapValues(checked).toMap catch case _: Negative => Map.empty)   // out: Map()
  io.println(try LazyList(1, -1).map(checked).take(1).toList catch case _: Negative => Nil)        // out: List(1)
  val memo = mutable.Map[Int, Int]()
  io.println((try memo.getOrElseUpdate(1, checked(-1)) catch case _: Negative => 0, memo.size))    // out: (0,0)

// What the library calls, and what a field keeps, can be passed nothing. Such a class holds the capability.
class Countdown(var left: Int) extends Iterator[Int]:
  def hasNext = left > 0
  def next() = { print(s"$left.."); left -= 1; left }
val countdown: Countdown = Countdown(2)
println(countdown.sum) // out: 2..1..1

trait Bell:
  def ring(): Unit
class Chime extends Bell:
  val sound: String => Unit = println(_)
  def ring() = sound("ding")
class Gong extends Bell:
  def ring() = println("bong")
val bells: List[Bell] = List(Chime(), Gong())
bells.foreach(_.ring())
// out: ding
// out: bong

class Agenda:
  private var jobs: List[() => Unit] = Nil
  def remind(text: String) = jobs ::= (() => println(text))
  def run() = jobs.foreach(_())
val agenda = Agenda()
agenda.remind("tea")
agenda.run() // out: tea

trait Sized:
  def size: Int
class Noisy extends Sized:
  def size = { println("measuring"); 1 }
final class Plain extends Sized:
  def size = 2
  override def toString = s"size $size"
println(Plain()) // out: size 2

class Slow:
  lazy val answer: Int = { println("thinking"); 42 }
val slow = Slow()
println(slow.answer + slow.answer)
// out: thinking
// out: 84

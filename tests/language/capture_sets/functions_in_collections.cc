// A `*` inside a type argument is a parameter of a def, or else the least set that covers what goes in.
def applyAll(steps: List[Int => Int], start: Int): Int = steps.foldLeft(start)((n, step) => step(n))
def applyTwice(steps: List[Int => Int]): Int = applyAll(steps, applyAll(steps, 0))
def chain(steps: (Int => Int)*): Int => Int = n => applyAll(steps.toList, n)
def composed[A](steps: List[A => A]): A => A = steps.foldLeft[A => A](identity)(_ andThen _)
def joined(a: List[Int => Int], b: List[Int => Int]): List[Int => Int] = a ++ b
def lookUp(table: Map[String, Option[Int => Int]], key: String): Int = table(key).fold(0)(_(1))
def greet(out: Option[Console]): Unit = out.foreach(_.println("hello"))
def scale(): (String, Int => Int) = ("double", _ * 2)
val operators: Map[Char, (Int, Int) => Int] = Map('+' -> (_ + _), '*' -> (_ * _))

trait Runner:
  def run(steps: List[Int => Int]): Int
object Forwards extends Runner:
  def run(steps: List[Int => Int]): Int = applyAll(steps, 1)
object Counts extends Runner:
  def run(steps: List[Int => Int]): Int = steps.length

class Pipeline(steps: List[Int => Int]):
  def apply(n: Int): Int = applyAll(steps, n)

class Machine:
  val actions = mutable.Map[String, Int => Int]()
  var undo: List[() => Unit] = Nil
  private var state = 1
  def perform(name: String): Int =
    val before = state
    undo ::= (() => state = before)
    state = actions(name)(state)
    state

// These only put in, so anything may go in.
def add(jobs: mutable.Buffer[() => Unit], job: () => Unit): Unit = jobs += job
def size(jobs: mutable.Buffer[() => Unit]): Int = jobs.length
def fresh() = mutable.ArrayBuffer[() => Unit]()
class Sink:
  val jobs: mutable.Buffer[() => Unit] = mutable.Buffer()

def main(using console: Console): Unit =
  val pure: () -> Int = () => applyTwice(List(_ + 1, _ * 2))
  println(pure()) // out: 6
  val steps: List[Int => Int] = List(n => { println(s"at $n"); n + 1 })
  // type: val steps: List[Int ->{console} Int]
  println(chain(joined(steps, List(_ * 3))*)(1))
  // out: at 1
  // out: 6
  println(lookUp(Map("a" -> Some(_ + 1)), "a")) // out: 2
  greet(Some(console)) // out: hello
  println(operators('*')(scale()._2(2), 5)) // out: 20
  println(List(Forwards, Counts).map(_.run(steps)))
  // out: at 1
  // out: List(2, 1)
  val last: Runner = steps => composed(steps.takeRight(1))(4)
  println(last.run(steps :+ (_ * 2))) // out: 8
  println(Pipeline(List(_ + 1, _ * 5))(1)) // out: 10

  val machine = Machine()
  machine.actions("triple") = _ * 3
  machine.perform("triple")
  machine.undo.head()
  println(machine.perform("triple")) // out: 3

  val jobs = mutable.ArrayBuffer[() => Unit]()
  jobs += (() => println("later"))
  jobs.foreach(_()) // out: later

  val (anything, sink) = (fresh(), Sink())
  add(anything, () => println("never"))
  sink.jobs += (() => println("never"))
  println(size(anything) + size(sink.jobs)) // out: 2
// type: def applyAll(steps: List[Int => Int], start: Int): Int

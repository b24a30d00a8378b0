// Sets that are known more precisely than by the object or the function that holds them.
trait Port:
  def ping(): Int

class Routes(val up: () => Unit, val down: () => Unit)

def split(left: Console, right: Console): () ->{left} Unit =
  val routes = Routes(() => left.println("up"), () => right.println("down"))
  val whole: () ->{routes} Unit = () => routes.down()
  val up = routes.up
  () => { up(); routes.up() }

def stillWhole(left: Console, right: Console): Unit =
  val routes = Routes(() => left.println("up"), () => right.println("down"))
  val down = () => routes.down()
  val whole: () ->{routes} Unit = down
  whole()

def lift[A] = (step: A => A) => (start: A) => step(start) // type: def lift[A]: (x1: A => A) -> A ->{x1} A
def lifted = lift[Int]
def exact: (step: Int => Int) -> Int ->{step} Int = lifted
val compose = (f: Int => Int) => (g: Int => Int) => (n: Int) => g(f(n))
// type: val compose: (x1: Int => Int) -> (x2: Int => Int) ->{x1} Int ->{x2, x1} Int
val composeExactly: (f: Int => Int) -> (g: Int => Int) ->{f} Int ->{f, g} Int = compose

trait Feed[+T]:
  def poll: List[T]
open class LogFeed(val console: Console) extends Feed[() ->{console} Unit]:
  def poll: List[() ->{console} Unit] = List(() => console.println("tick"))
class LoudFeed(out: Console) extends LogFeed(out):
  override def poll: List[() ->{out} Unit] = List(() => out.println("TICK"))
def open(c: Console): List[Feed[() ->{c} Unit]^{c}] = List(LogFeed(c), LoudFeed(c))

open class Holder[T](var item: T)
class Greeter(c: Console) extends Holder[() ->{c} Unit](() => c.println("hi"))
class Waver(c: Console) extends Holder(() => c.println("bye"))
def greeter(c: Console): Holder[() ->{c} Unit]^{c} = Greeter(c)

class Agenda(console: Console, clock: Clock):
  val jobs = mutable.ArrayBuffer[() ->{console} Unit](() => console.println("due"))
def runAgenda(agenda: Agenda^): Unit =
  agenda.jobs += (() => ())
  agenda.jobs.foreach(_())

class Say(c: Console) extends (Int => Unit):
  def apply(n: Int): Unit = c.println(n)

def constant[T](x: T): () -> T = () => x
def thunks(p: Port^): List[() -> Port^{p}] = List(1).map(_ => constant(p))

def local(c: Console): Unit =
  class Jobs:
    def all: List[() ->{this} Unit] = List(() => c.println("local"))
  Jobs().all.foreach(_())

def main(c: Console, clock: Clock): Unit =
  split(c, c)()
  // out: up
  // out: up
  stillWhole(c, c) // out: down
  c.println(exact(_ + 1)(4) + composeExactly(_ + 1)(_ * 2)(1)) // out: 9
  val makers: List[(k: Console) -> () ->{k} Unit] = List(k => () => k.println("made"))
  makers.foreach(make => make(c)()) // out: made
  open(c).foreach(_.poll.foreach(_()))
  // out: tick
  // out: TICK
  greeter(c).item() // out: hi
  Waver(c).item() // out: bye
  runAgenda(Agenda(c, clock)) // out: due
  List(7).foreach(Say(c)) // out: 7
  c.println(thunks(new Port { def ping() = { c.print("p"); 8 } }).head().ping()) // out: p8
  local(c) // out: local

// A `var` and an overridden member are not inferred to be dependent, so that any function can take their place.
open class Wrapping:
  var current = (f: Int => Int) => (n: Int) => f(n)
  def wrap = (f: Int => Int) => (n: Int) => f(n)
class Rewrapping extends Wrapping:
  override def wrap: (Int => Int) -> Int => Int = f => f
def rewrap(wrapping: Wrapping): Unit = wrapping.current = Rewrapping().wrap

// `?` is any set, in a parameter and in a pattern. A secondary constructor gives the class's own set.
case class Jobs[C^](all: List[() ->{C} Unit]):
  def this(job: () ->{C} Unit, times: Int) = this(List.fill(times)(job))
def runJobs(jobs: Jobs[?]): Unit = jobs.all.foreach(_())
def countJobs[C^](jobs: Jobs[C]): Int = jobs.all.size
def countAny(value: Any): Int = value match { case jobs: Jobs[?] => countJobs(jobs); case _ => 0 }
def repeated(out: Console): Unit =
  val jobs = new Jobs(() => out.println("again"), 2)
  List(jobs).foreach(runJobs(_))

import scala.collection.mutable

type Hook[C^] = Int ->{C} Unit

case class Job(time: Int, action: () => Unit)

class Scheduler[Label, C^]:
  private val queue = mutable.PriorityQueue.empty[Job^{C}](using Ordering.by[Job^{C}, Int](-_.time))
  private var hooks: List[Hook[C]] = Nil
  def watch(hook: Hook[C]^{C}): Unit = hooks ::= hook
  def at(time: Int, label: Label)(action: ->{C} Unit): Unit = queue.enqueue(Job(time, () => action))
  def run(): Unit =
    while queue.nonEmpty do
      val job = queue.dequeue()
      hooks.foreach(_(job.time))
      job.action()

class Driver[C^](scheduler: Scheduler[String, C]):
  def start(): Unit = scheduler.run()

def prepared()(using console: Console): Scheduler[String, {console}] =
  val scheduler: Scheduler[String, {console}] = new Scheduler
  scheduler.at(2, "late")(println("second"))
  scheduler.at(1, "early")(println("first"))
  scheduler.watch(time => println(time))
  scheduler

object Simulation:
  def main(args: Array[String])(using Console): Unit = Driver(prepared()).start()
// out: 1
// out: first
// out: 2
// out: second

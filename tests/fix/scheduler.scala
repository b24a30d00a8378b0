import scala.collection.mutable

type Hook = Int => Unit

case class Job(time: Int, action: () => Unit)

class Scheduler[Label]:
  private val queue = mutable.PriorityQueue.empty[Job](using Ordering.by[Job, Int](-_.time))
  private var hooks: List[Hook] = Nil
  def watch(hook: Hook): Unit = hooks ::= hook
  def at(time: Int, label: Label)(action: => Unit): Unit = queue.enqueue(Job(time, () => action))
  def run(): Unit =
    while queue.nonEmpty do
      val job = queue.dequeue()
      hooks.foreach(_(job.time))
      job.action()

class Driver(scheduler: Scheduler[String]):
  def start(): Unit = scheduler.run()

def prepared(): Scheduler[String] =
  val scheduler: Scheduler[String] = new Scheduler
  scheduler.at(2, "late")(println("second"))
  scheduler.at(1, "early")(println("first"))
  scheduler.watch(time => println(time))
  scheduler

object Simulation:
  def main(args: Array[String]): Unit = Driver(prepared()).start()
// out: 1
// out: first
// out: 2
// out: second

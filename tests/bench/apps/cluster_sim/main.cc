// A discrete-event simulation of a server cluster: eight kinds of event, five kinds of job, one agenda.
import scala.collection.mutable

final class Rng(seed: Long):
  private var state = seed
  def below(bound: Int): Int =
    state = (state * 0x5DEECE66DL + 11) & 0xFFFFFFFFFFFFL
    (state >>> 17).toInt % bound

def mix(sum: Long, value: Long): Long = (sum * 31 + value) & 0xFFFFFFFFFFL

abstract class Job(val client: Int, val born: Long):
  var settled = false
  def work(rng: Rng): Int
  def followUp: Option[Job] = None

class Read(client: Int, born: Long) extends Job(client, born):
  def work(rng: Rng) = 20 + rng.below(30)
class Write(client: Int, born: Long, bytes: Int) extends Job(client, born):
  def work(rng: Rng) = 40 + bytes / 64
  override def followUp = Some(Replicate(client, born))
class Replicate(client: Int, born: Long) extends Job(client, born):
  def work(rng: Rng) = 35
class Scan(client: Int, born: Long, pages: Int) extends Job(client, born):
  def work(rng: Rng) = 60 + rng.below(20)
  override def followUp = Option.when(pages > 1)(Scan(client, born, pages - 1))
class Login(client: Int, born: Long) extends Job(client, born):
  def work(rng: Rng) = if rng.below(10) == 0 then 300 else 15

class Server:
  val waiting = mutable.Queue.empty[Job]
  var busy = false
  var up = true

trait Event:
  def fire(sim: Simulation): Unit

case class Scheduled(time: Long, serial: Long, event: Event) extends Ordered[Scheduled]:
  def compare(that: Scheduled): Int =
    if time != that.time then that.time.compare(time) else that.serial.compare(serial)

class Simulation(val rng: Rng, serverCount: Int):
  val servers = Vector.fill(serverCount)(Server())
  val counters = mutable.Map.empty[String, Int].withDefaultValue(0)
  private val agenda = mutable.PriorityQueue.empty[Scheduled]
  private var serial = 0L
  var now = 0L
  var checksum = 0L
  def anyServer(): Server = servers(rng.below(servers.size))
  def after(delay: Int, event: Event): Unit =
    serial += 1
    agenda.enqueue(Scheduled(now + delay, serial, event))
  def run(events: Int): Unit =
    for _ <- 1 to events do
      val next = agenda.dequeue()
      now = next.time
      next.event.fire(this)

case class Request(client: Int) extends Event:
  def fire(sim: Simulation): Unit =
    val job = sim.rng.below(10) match
      case 0 => Login(client, sim.now)
      case 1 => Scan(client, sim.now, 1 + sim.rng.below(4))
      case 2 | 3 | 4 => Write(client, sim.now, sim.rng.below(4096))
      case _ => Read(client, sim.now)
    sim.after(1 + sim.rng.below(10), Route(job))

case class Route(job: Job) extends Event:
  def fire(sim: Simulation): Unit =
    val server = List(sim.anyServer(), sim.anyServer()).minBy(_.waiting.size)
    server.waiting.enqueue(job)
    sim.after(0, Poll(server))
    sim.after(400, Timeout(job))

case class Poll(server: Server) extends Event:
  def fire(sim: Simulation): Unit =
    if server.up && !server.busy && server.waiting.nonEmpty then
      val job = server.waiting.dequeue()
      server.busy = true
      sim.after(if job.settled then 1 else job.work(sim.rng), Finish(server, job))

case class Finish(server: Server, job: Job) extends Event:
  def fire(sim: Simulation): Unit =
    server.busy = false
    sim.after(0, Poll(server))
    if !job.settled then
      job.settled = true
      job.followUp match
        case Some(next) => sim.after(2, Route(next))
        case None => sim.after(5, Reply(job))

case class Reply(job: Job) extends Event:
  def fire(sim: Simulation): Unit =
    sim.counters("served") += 1
    sim.checksum = mix(sim.checksum, sim.now - job.born)
    sim.after(sim.rng.below(2000), Request(job.client))

case class Timeout(job: Job) extends Event:
  def fire(sim: Simulation): Unit =
    if !job.settled then
      job.settled = true
      sim.counters("timeouts") += 1
      sim.after(1000 + sim.rng.below(1000), Request(job.client))

case object Crash extends Event:
  def fire(sim: Simulation): Unit =
    val server = sim.anyServer()
    server.up = false
    sim.counters("crashes") += 1
    sim.after(500, Recover(server))
    sim.after(sim.rng.below(200), Crash)

case class Recover(server: Server) extends Event:
  def fire(sim: Simulation): Unit =
    server.up = true
    sim.after(0, Poll(server))

def main(using console: Console, env: Env): Unit =
  val size = env.args.head.toInt
  val sim = Simulation(Rng(size), 200)
  for client <- 0 until 2500 do sim.after(sim.rng.below(2000), Request(client))
  sim.after(100, Crash)
  sim.run(size)
  for (name, count) <- sim.counters.toList.sorted do println(s"$name: $count")
  println(s"time: ${sim.now} checksum: ${sim.checksum}")

// heavy: a benchmark, at a small size
// args: 2000
// out: crashes: 2
// out: served: 200
// out: time: 268 checksum: 751288568394

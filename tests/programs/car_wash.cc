// A discrete-event simulation. Scheduled actions may log, and their types say so.
import scala.collection.mutable
import scala.compiletime.uninitialized

class Trace(console: Console) extends caps.SharedCapability:
  private var lines = 0
  var enabled = true

  def apply(time: Int, message: => String): Unit =
    lines += 1
    if enabled then console.println(f"[${time / 60}%02d:${time % 60}%02d] $message")

  def count: Int = lines

class Agenda[Action]:
  private case class Entry(time: Int, serial: Int, action: Action)

  private given Ordering[Entry] = Ordering.by((e: Entry) => (-e.time, -e.serial))
  private val entries = mutable.PriorityQueue.empty[Entry]
  private var serial = 0
  private var clock = 0

  def now: Int = clock

  def after(delay: Int)(action: Action): Unit =
    serial += 1
    entries += Entry(clock + delay, serial, action)

  def drain(perform: Action => Unit): Unit =
    while entries.nonEmpty do
      val next = entries.dequeue()
      clock = next.time
      perform(next.action)

enum Programme(val minutes: Int, val price: Double):
  case Rinse extends Programme(5, 4.5)
  case Foam extends Programme(12, 9.0)
  case Wax extends Programme(20, 15.25)

object Programme:
  def cheapest: Programme = values.minBy(_.price)

case class Car(plate: String, arrival: Int, programme: Programme, patience: Int = 15)

enum Outcome:
  case Washed(car: Car, waited: Int, bay: Int)
  case GaveUp(car: Car)
  case TurnedAway(car: Car)

class Summary:
  private var n = 0
  private var sum, squares = 0.0
  private var highest = Double.NegativeInfinity

  def +=(x: Double): Unit =
    n += 1
    sum += x
    squares += x * x
    highest = highest.max(x)

  def mean: Double = if n == 0 then 0 else sum / n
  def deviation: Double = math.sqrt(squares / n - math.pow(mean, 2))
  def text: String = f"n=$n mean=$mean%.2f sd=$deviation%.2f max=$highest%.0f"

class Lcg(private var state: Long):
  def next(bound: Int): Int =
    state = state * 6364136223846793005L + 1442695040888963407L
    ((state >>> 33) % bound).toInt

def simulate(cars: Seq[Car], bayCount: Int, room: Int = 2)(using trace: Trace): List[Outcome] =
  val agenda = Agenda[() ->{trace} Unit]()
  val waiting = mutable.Queue[Car]()
  val outcomes = mutable.ArrayBuffer[Outcome]()

  class Bay(val number: Int):
    var car: Car = uninitialized
    var busy = false

  val bays = Vector.tabulate(bayCount)(i => Bay(i + 1))

  def log(message: => String) = trace(agenda.now, message)

  def start(bay: Bay, car: Car): Unit =
    bay.car = car
    bay.busy = true
    outcomes += Outcome.Washed(car, agenda.now - car.arrival, bay.number)
    log(s"${car.plate} enters bay ${bay.number} for ${car.programme}")
    agenda.after(car.programme.minutes)(() => finish(bay))

  def finish(bay: Bay): Unit =
    log(s"${bay.car.plate} is clean")
    bay.busy = false
    if waiting.nonEmpty then start(bay, waiting.dequeue())

  def arrive(car: Car): Unit = bays.find(!_.busy) match
    case Some(bay) => start(bay, car)
    case None if waiting.size >= room =>
      log(s"${car.plate} finds no room")
      outcomes += Outcome.TurnedAway(car)
    case None =>
      waiting.enqueue(car)
      agenda.after(car.patience): () =>
        if waiting.dequeueFirst(_ == car).isDefined then
          log(s"${car.plate} gives up")
          outcomes += Outcome.GaveUp(car)

  for car <- cars do agenda.after(car.arrival)(() => arrive(car))
  agenda.drain(action => action())
  outcomes.toList
end simulate

def review(outcomes: List[Outcome]): String =
  val waits = Summary()
  var takings = 0.0
  var lost = 0
  outcomes.foreach {
    case Outcome.Washed(car, waited, _) =>
      waits += waited
      takings += car.programme.price
    case Outcome.GaveUp(_) | Outcome.TurnedAway(_) => lost += 1
  }
  s"${waits.text} lost=$lost takings=$takings"

def traffic(seed: Long): LazyList[Car] =
  val random = Lcg(seed)
  def from(number: Int, time: Int): LazyList[Car] =
    val arrival = time + 1 + random.next(9)
    Car(s"N$number", arrival, Programme.fromOrdinal(random.next(3))) #:: from(number + 1, arrival)
  from(1, 0)

def main(console: Console): Unit =
  given trace: Trace = Trace(console)
  import Programme.*

  val morning = List(
    Car("AB1", 50, Wax),
    Car("CD2", 52, Foam),
    Car("EF3", 53, Rinse, patience = 5),
    Car("GH4", 55, valueOf("Foam")),
    Car("IJ5", 56, cheapest),
  )
  val outcomes = simulate(morning, bayCount = 2)
  // out: [00:50] AB1 enters bay 1 for Wax
  // out: [00:52] CD2 enters bay 2 for Foam
  // out: [00:56] IJ5 finds no room
  // out: [00:58] EF3 gives up
  // out: [01:04] CD2 is clean
  // out: [01:04] GH4 enters bay 2 for Foam
  // out: [01:10] AB1 is clean
  // out: [01:16] GH4 is clean
  console.println(outcomes.last)     // out: Washed(Car(GH4,55,Foam,15),9,2)
  console.println(review(outcomes))  // out: n=3 mean=3.00 sd=4.24 max=9 lost=2 takings=33.25

  trace.enabled = false
  val day = traffic(2024).takeWhile(_.arrival < 240).toList
  for bays <- 1 to 3 do console.println(s"$bays: ${review(simulate(day, bays))}")
  console.println(s"${day.size} cars, ${trace.count} events")
  // out: 1: n=20 mean=7.05 sd=5.45 max=15 lost=29 takings=181.5
  // out: 2: n=32 mean=5.94 sd=5.30 max=15 lost=17 takings=339.5
  // out: 3: n=46 mean=3.20 sd=3.45 max=12 lost=3 takings=461.75
  // out: 49 cars, 253 events

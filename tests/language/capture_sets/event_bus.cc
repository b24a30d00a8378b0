// Capture-set parameters of classes, defs, aliases, enums and polymorphic functions.
type Handler[C^] = String ->{C} Unit

trait Publisher[C^]:
  def on(handler: Handler[C]): Unit
  def emit(event: String): Unit
  def later(event: String): () ->{C} Unit = () => emit(event)

class Bus[C^] extends Publisher[C]:
  private var handlers: List[Handler[C]] = Nil
  def on(handler: Handler[C]): Unit = handlers = handlers :+ handler
  def emit(event: String): Unit = handlers.foreach(_(event))
  class Topic(name: String):
    def on(handler: String ->{C} Unit): Unit = Bus.this.on(event => if event.startsWith(name) then handler(event))

class Siren(out: Console) extends Bus[{out}]:
  on(event => out.println(event.toUpperCase))

def wire[C^](from: Bus[C], to: Publisher[C]): Unit = from.on(event => to.emit(event + "!"))
def twice[C^](jobs: List[() ->{C} Unit]): () ->{C} Unit = () => for _ <- 1 to 2; job <- jobs do job()
def count[C^](jobs: List[() ->{C} Unit]): Int = jobs.length

enum Plan[C^]:
  case Run(job: () ->{C} Unit)
  case Both(first: Plan[C], second: Plan[C])

def carryOut[C^](plan: Plan[C]): Unit = plan match
  case Plan.Run(job) => job()
  case Plan.Both(first, second) => carryOut(first); carryOut(second)

case class Step[C^](name: String, jobs: List[() ->{C} Unit] = Nil)

extension [C^](jobs: List[() ->{C} Unit]) def runAll(): Unit = jobs.foreach(_())

def main(console: Console): Unit =
  val bus = Bus[{console}]()
  bus.on(event => console.println(s"saw $event"))
  bus.on(_ => ())
  bus.emit("rain") // out: saw rain
  val byItsName: () ->{bus} Unit = () => bus.emit("sun")
  val byItsSet: () ->{console} Unit = byItsName
  byItsSet() // out: saw sun

  val source: Bus[{console}] = Bus()
  wire(source, bus)
  source.later("hail")() // out: saw hail!

  val inferred = Bus() // type: val inferred: Bus[{console}]
  inferred.Topic("s").on(event => console.println(event.length))
  List("snow", "fog").foreach(inferred.emit) // out: 4

  Siren(console).emit("storm") // out: STORM

  val jobs = List(() => console.println("tick"))
  val again: () ->{console} Unit = twice(jobs)
  again()
  // out: tick
  // out: tick
  val quiet: () -> Int = () => { twice(List(() => ()))(); count(jobs) }
  console.println(quiet()) // out: 1

  def bounded[C^ <: {console}](job: () ->{C} Unit): () ->{console} Unit = job
  bounded(() => console.println("within"))() // out: within

  val first: [C^] -> List[() ->{C} Unit] -> Unit = [C^] => (jobs: List[() ->{C} Unit]) => jobs.head()
  first(jobs) // out: tick
  first[{}](List(() => ()))

  carryOut(Plan.Both(Plan.Run(() => console.println("a")), Plan.Run(() => ()))) // out: a
  Step("wake", jobs).copy(name = "rise").jobs.runAll() // out: tick
// type: class Bus[C^] { this: Bus[C] => }
// type: def twice[C^](jobs: List[() ->{C} Unit]): () ->{C} Unit

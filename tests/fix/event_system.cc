import scala.collection.mutable

trait Listener:
  def heard(event: String)(using Console): Unit

class Logger(prefix: String) extends Listener:
  def heard(event: String)(using Console): Unit = println(prefix + event)

class Bus[C^]:
  private val handlers = mutable.ListBuffer.empty[String ->{C} Unit]
  private var filters: List[String ->{C} Boolean] = Nil
  def on(handler: String ->{C} Unit): Unit = handlers += handler
  def only(filter: String ->{C} Boolean): Unit = filters = filter :: filters
  def emit(event: String): Unit = if filters.forall(_(event)) then handlers.foreach(_(event))

def announce[C^](bus: Bus[C], events: List[String]): Unit = events.foreach(bus.emit)

@main def demo()(using Console): Unit =
  val bus = Bus()
  val logger: Listener = Logger("log: ")
  bus.on(logger.heard)
  bus.on(event => println(event.length))
  bus.only(_.nonEmpty)
  announce(bus, List("", "rain"))
// out: log: rain
// out: 4

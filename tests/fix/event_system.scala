import scala.collection.mutable

trait Listener:
  def heard(event: String): Unit

class Logger(prefix: String) extends Listener:
  def heard(event: String): Unit = println(prefix + event)

class Bus:
  private val handlers = mutable.ListBuffer.empty[String => Unit]
  private var filters: List[String => Boolean] = Nil
  def on(handler: String => Unit): Unit = handlers += handler
  def only(filter: String => Boolean): Unit = filters = filter :: filters
  def emit(event: String): Unit = if filters.forall(_(event)) then handlers.foreach(_(event))

def announce(bus: Bus, events: List[String]): Unit = events.foreach(bus.emit)

@main def demo(): Unit =
  val bus = Bus()
  val logger: Listener = Logger("log: ")
  bus.on(logger.heard)
  bus.on(event => println(event.length))
  bus.only(_.nonEmpty)
  announce(bus, List("", "rain"))
// out: log: rain
// out: 4

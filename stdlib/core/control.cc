// `scala.util.control`.
package control

/** The older way to leave a loop. It is a `boundary`, so `break` needs a `breakable` around it. */
object Breaks:
  def breakable(body: boundary.Label[Unit] ?=> Unit): Unit = boundary[Unit](body)
  def break()(using label: boundary.Label[Unit]): Nothing = breakTo[Unit](label, ())

val NonFatal: scala.NonFatal.type = scala.NonFatal

/** Changes nothing, since no exception has a stack trace. */
trait NoStackTrace

// `scala.util.control`.
package control

/** The older way to leave a loop. It is a `boundary`, so `break` needs a `breakable` around it. */
object Breaks:
  def breakable(body: boundary.Label[Unit] ?=> Unit): Unit = boundary[Unit](body)
  def break()(using label: boundary.Label[Unit]): Nothing = breakTo[Unit](label, ())

/** For nested loops: `outer.break()` leaves `outer.breakable`, past any other. Both must be in one def, or it panics. */
final class Breaks():
  def breakable(body: BreakScope ?=> Unit)(using around: BreakScopes^): Unit =
    boundary[Unit](label ?=> body(using new BreakScope(this, label, around)))
  def break()(using innermost: BreakScope): Nothing = innermost.leave(this)

/** The calls of `breakable` around a place, of which there may be none. */
sealed class BreakScopes private[scala] ():
  this: BreakScopes^ =>

  private[scala] def leave(target: Breaks): Nothing = illegalState("`break` is outside its `breakable`")

object BreakScopes:
  given none: BreakScopes = new BreakScopes

/** The permission to leave a `breakable`, or one around it. */
@capability final class BreakScope private[scala] (owner: Breaks, label: boundary.Label[Unit], around: BreakScopes^)
    extends BreakScopes:
  private[scala] override def leave(target: Breaks): Nothing =
    if target.eq(owner) then breakTo[Unit](label, ()) else around.leave(target)

val NonFatal: scala.NonFatal.type = scala.NonFatal

/** Changes nothing, since no exception has a stack trace. */
trait NoStackTrace

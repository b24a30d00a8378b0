// Other code sees an initialiser that is suspended as one that has called it. One that is closed starts afresh.
import scala.util.Try

def outcome(action: => Any): String = Try(action).fold(_.getMessage, _.toString)

def main(using console: Console, clock: Clock): Unit =
  var runs = 0
  def slowly(value: Int): Int = { runs += 1; clock.sleep(0); value }
  lazy val answer = slowly(42)
  object settings:
    val early = List(1)
    val late = List(slowly(2))
    val ratio = 0.5

  Async.scope: scope =>
    val first = scope.fork(answer)
    println(scope.fork(outcome(answer)).join()) // out: answer is used while it is being initialised
    println((first.join(), answer, runs)) // out: (42,42,1)

  Async.scope: scope =>
    val first = scope.fork(settings.late)
    scope.fork:
      println(outcome(settings.early)) // out: List(1)
      println(outcome(settings.late.head)) // out: field late is read before it is set
      println(outcome(settings.ratio)) // out: field ratio is read before it is set
      first.cancel()
  println((settings.late, settings.ratio, runs)) // out: (List(2),0.5,3)

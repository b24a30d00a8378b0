import scala.language.uncheckedExceptions

case class Late(days: Int) extends Exception("late")
object Weeks:
  def unapply(e: Exception): Option[Int] = e match { case Late(days) if days % 7 == 0 => Some(days / 7); case _ => None }

def deliver(days: Int): Int = if days > 2 then throw Late(days) else days
def guarded(job: () => Int): Int = try job() catch case Late(days) => -days

def main(using Console): Unit =
  val job = () => deliver(3)
  println(try guarded(job) catch case _: Late => 0) // out: -3
  println(try guarded(() => throw Late(4)) catch case _: Late => 0) // out: -4
  println(try "x".toInt catch case _: Exception => -1) // out: -1
  println(try deliver(5) catch case _ => -2) // out: -2
  println(try deliver(14) catch case Weeks(n) => n) // out: 2
  println(try (try deliver(5) catch case e: Late if e.days > 9 => 1) catch case e: Exception => 2) // out: 2
  println(try ??? catch { case _: Exception => "exception"; case _: Throwable => "error" }) // out: error
  try deliver(9) finally println("done") // out: done
// err: late
// exit: 101

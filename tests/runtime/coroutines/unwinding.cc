// Every way out runs each `finally` once, and no handler inside a coroutine can stop its closing.
import scala.util.{Try, boundary}, boundary.break
import scala.util.control.NonFatal

class Oops extends Exception

/** Runs `bottom` inside so many generators, each with a `finally`. */
def nested(depth: Int, log: StringBuilder)(bottom: => Unit): Unit =
  if depth == 0 then bottom
  else Iterator.generate[Int](_ => try nested(depth - 1, log)(bottom) finally log.append(depth)).hasNext

def closed(body: Coroutine.Handle[Unit, Unit] => Unit): Boolean =
  val coroutine = Coroutine[Unit, Unit, Unit](body)
  coroutine.start()
  coroutine.close()
  coroutine.isDone

def main(using Console): Unit =
  val log = StringBuilder()
  def show(result: Any): Unit = { println(s"$result $log".trim); log.clear() }

  show(try { nested(9, log)(throw Oops()); "returned" } catch case _: Oops => "thrown") // out: thrown 123456789
  show(boundary { nested(9, log)(break("broken")); "returned" }) // out: broken 123456789
  show(Try(nested(9, log)(assert(false, "boom"))).isFailure) // out: true 123456789
  show(closed(h => nested(9, log)(h.suspend(())))) // out: true 123456789
  // The handler is in the middle of the chain, in a stack that has the same addresses as others.
  show(nested(5, log)(try nested(5, log)(throw Oops()) catch case _: Oops => log.append("!"))) // out: () 12345!12345

  show(closed { h => try h.suspend(()) catch { case NonFatal(_) => log.append("caught") }; log.append("after") }) // out: true
  show(closed { h => Try(h.suspend(())); log.append("after") }) // out: true
  show(closed { h => boundary(try h.suspend(()) finally break()); log.append("after") }) // out: true
  show(closed { h =>
    try
      try nested(2, log)(try h.suspend(()) finally throw Oops())
      catch case _: Oops => log.append("caught")
    finally log.append("last")
  }) // out: true 12last

  // A `finally` that runs for the closing has handlers of its own, and may use other coroutines.
  show(closed { h =>
    try h.suspend(())
    finally
      try nested(2, log)(throw Oops()) catch case _: Oops => log.append("a")
      if Try(1 / log.indexOf("1")).isFailure then log.append("b")
      closed(inner => try inner.suspend(()) finally log.append("c"))
      log.append("d")
  }) // out: true 12abcd

  // A suspension ends such a `finally`, whichever of the doomed coroutines it is for.
  show(closed { h =>
    try
      try h.suspend(()) finally { log.append("a"); nested(1, log)(h.suspend(())); log.append("never") }
    finally log.append("b")
  }) // out: true a1b
  show(closed { h =>
    Iterator.generate[Int](emit => try h.suspend(()) finally { log.append("a"); emit(1) }).hasNext
    log.append("never")
  }) // out: true a

  // What such a `finally` throws further out, or panics with, leaves through `close`.
  show(try closed(h => try { try h.suspend(()) finally throw Oops() } finally log.append("a")) catch case _: Oops => "thrown") // out: thrown a
  show(Try(closed(h => try h.suspend(()) finally sys.error("late")))) // out: Failure(java.lang.RuntimeException: late)

  // A panic that a handler inside would have taken does not, whether it came before the closing or during it.
  show(closed { h => Try(try h.suspend(()) finally sys.error("late")); log.append("never") }) // out: true
  show(closed { h => try Try(try sys.error("early") finally h.suspend(())) finally log.append("a"); log.append("never") }) // out: true a

  // A `finally` may suspend in the middle of a throw or a panic, and each stack has its own.
  def interrupted(cause: String) = Coroutine[Unit, Unit, Unit](h => try sys.error(cause) finally h.suspend(()))
  val (first, second, third, dropped) = (interrupted("one"), interrupted("two"), interrupted("three"), interrupted("four"))
  List(first, second, third, dropped).foreach(_.start())
  show(List(Try(first.resume(())), Try(third.close()), Try(second.resume(()))).map(_.failed.get.getMessage)) // out: List(one, three, two)
  show(boundary {
    val leaving = Coroutine[Unit, Unit, Unit](h => try break("late break") finally h.suspend(()))
    leaving.start()
    nested(2, log)(leaving.resume(()))
    "returned"
  }) // out: late break 12

  Coroutine[Unit, Unit, Unit](h => try h.suspend(()) finally println("never")).start()

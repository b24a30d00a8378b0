// Random nests of scopes, races, generators and coroutines, which wait, fail, and cancel each other. However one ends,
// each `finally` has run once, no task has outlasted its scope, and no value has been lost or delivered twice.
// args: 60

class Thrown extends Exception
class Planned extends RuntimeException

class Trial(random: Random)(using clock: Clock):
  var (open, sent, received, unsure) = (0, 0, 0, 0)
  private var fuel = 60

  def guarded(body: => Unit)(cleanUp: => Unit): Unit =
    var isOpen = true
    open += 1
    try body
    finally
      assert(isOpen, "a finally ran twice")
      isOpen = false
      open -= 1
      cleanUp

  /** `signal` is what the innermost scope, generator or handler offers. */
  def run(depth: Int, line: Channel[Int]^, signal: () => Unit): Unit =
    def inner(next: () => Unit): Unit = for _ <- 0 to random.nextInt(3) do run(depth - 1, line, next)
    fuel -= 1
    if fuel > 0 then random.nextInt(if depth > 0 then 17 else 7) match
      case 0 | 1 => clock.sleep(0)
      case 2 => { unsure += 1; line.send(1); unsure -= 1; sent += 1 }
      case 3 => Async.race(line.receive().foreach(received += _), for _ <- 1 to 3 do clock.sleep(0))
      case 4 | 5 => signal()
      case 6 => if random.nextInt(4) == 0 then throw Planned()
      case 7 | 8 => guarded(inner(signal))(if random.nextInt(3) == 0 then run(depth - 1, line, () => ()))
      case 9 | 10 | 11 =>
        var running = 0
        try
          Async.scope: scope =>
            val tasks = mutable.ArrayBuffer[Task[Unit]^{scope}]()
            def meddle(): Unit = if random.nextBoolean() then signal() else tasks(random.nextInt(tasks.length)).cancel()
            for _ <- 0 to random.nextInt(3) do tasks += scope.fork { running += 1; guarded(inner(meddle))(running -= 1) }
            inner(meddle)
        finally assert(running == 0, "a task outlasted its scope")
      case 12 => Async.race(inner(signal), inner(signal))
      case 13 => Iterator.generate[Unit](emit => inner(() => emit(()))).size
      case 14 =>
        val held = Coroutine[Unit, Unit, Unit](handle => inner(() => handle.suspend(())))
        try { held.start(); inner(signal); if !held.isDone then held.resume(()) } finally held.close()
      case 15 => try inner(() => throw Thrown()) catch case _: Thrown | _: Planned => ()
      case _ => boundary(inner(() => boundary.break()))

def main(using console: Console, clock: Clock, env: Env): Unit =
  val endings = for seed <- 1 to env.args.head.toInt yield
    val trial = Trial(Random(seed))
    val ending = Try:
      Async.scope: scope =>
        val line = scope.channel[Int](seed % 3)
        val drain = scope.fork(line.iterator.foreach(n => { trial.received += n; clock.sleep(0) }))
        try for _ <- 1 to 4 do trial.run(5, line, () => ())
        catch case _: Planned => ()
        line.close()
        drain.join()
      assert(trial.sent <= trial.received && trial.received <= trial.sent + trial.unsure, "a value was lost or repeated")
    assert(trial.open == 0, s"a finally did not run with seed $seed")
    ending.fold(failure => s"$seed: $failure", _ => "sound")
  println(endings.distinct.take(5).mkString(", ")) // out: sound

class Broken extends Exception

def main(using console: Console, clock: Clock): Unit =
  val log = StringBuilder()
  def note(text: Any): Unit = log.append(s"$text ")
  def show(): Unit = { println(log.toString.trim); log.clear() }
  def stall(name: String): Unit = try clock.sleep(Long.MaxValue) finally note(name)

  Async.scope: scope =>
    val (waiting, ended) = (scope.fork(stall("unwound")), scope.fork(1))
    clock.sleep(0)
    val unstarted = scope.fork(stall("never"))
    for _ <- 1 to 2; task <- List(waiting, ended, unstarted) do task.cancel()
    note(waiting.isDone)
    note(Try(waiting.join()).failed.get.getMessage)
    note(ended.join())
  show() // out: true unwound join of a task that was cancelled 1

  // Nothing catches it, not even a jump out of a `finally`.
  val catchers = List[() ->{clock} Unit](
    () => Try(stall("a")),
    () => try stall("b") catch case NonFatal(_) => (),
    () => try { try stall("c") finally throw Broken() } catch case _: Broken => (),
    () => boundary(try stall("d") finally boundary.break()))
  for catcher <- catchers do note(Async.timeout(1) { catcher(); note("survived") })
  show() // out: a None b None c None d None

  // Each way of leaving cancels the rest first, inner scopes and generators included.
  def leaving(leave: => Unit): Unit = Async.scope: scope =>
    scope.fork(try Async.scope(inner => { inner.fork(stall("deep")); stall("inner") }) finally note("outer"))
    scope.fork(Iterator.generate[Int](_ => stall("generator")).sum)
    scope.fork { clock.sleep(0); clock.sleep(0); leave }
    stall("body")
  try leaving(throw Broken()) catch case _: Broken => note("thrown")
  show() // out: body inner deep outer generator thrown
  note(boundary { leaving(boundary.break("broken")); "no" })
  show() // out: body inner deep outer generator broken
  note(Try(leaving(sys.error("panicked"))).failed.get.getMessage)
  show() // out: body inner deep outer generator panicked

  // A `finally` may wait, and is not cut short by a later cancellation from further out.
  Async.scope: outer =>
    val gate = outer.channel[Unit](0)
    val host = outer.fork:
      Async.timeout(1)(try clock.sleep(60000) finally { gate.send(()); gate.receive(); note("finished") })
      note("survived")
    gate.receive()
    host.cancel()
    clock.sleep(1)
    gate.send(())
  show() // out: finished

  // One that fails replaces the first failure, and the others still run. A task forked by then never starts.
  val failed = Try:
    Async.scope: scope =>
      for n <- 1 to 3 do scope.fork(try stall(s"f$n") finally { scope.fork(note("late")); sys.error(s"failure$n") })
      clock.sleep(0)
      sys.error("first")
  note(failed.failed.get.getMessage)
  show() // out: f1 f2 f3 failure3

  // A task that is running when it is cancelled goes on to its next wait.
  Async.scope: scope =>
    val tasks = scope.channel[Task[Unit]^{scope}](2)
    tasks.send(scope.fork { tasks.receive().get.cancel(); note("self"); stall("then"); note("no") })
    tasks.send(scope.fork { Async.scope(_.fork { tasks.receive().get.cancel(); note("child"); stall("too") }.join()) })
  show() // out: self then child too

  note(Async.race({ stall("loser"); 1 }, { clock.sleep(1); 2 }))
  note(Async.timeout(60000) { clock.sleep(1); Async.timeout(-5)(stall("late")) })
  note(Async.timeout(5)(while true do clock.sleep(0)))
  show() // out: loser 2 late Some(None) None

  Async.scope: scope =>
    scope.fork(try clock.sleep(60000) finally println("before the report")) // out: before the report
    scope.fork(List[Int]().head).join()
// err: panic: head of empty list
// exit: 101

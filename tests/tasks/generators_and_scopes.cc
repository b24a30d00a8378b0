// A task runs only while the call of its own scope does.

def main(using console: Console, clock: Clock): Unit =
  val log = StringBuilder()
  def note(text: Any): Unit = log.append(s"$text ")
  def show(): Unit = { println(log.toString.trim); log.clear() }

  // A wait inside a generator suspends the task that pulls from it.
  Async.scope: scope =>
    val numbers = scope.channel[Int](0)
    val doubled = Iterator.generate[Int](emit => numbers.iterator.foreach(n => { clock.sleep(1); emit(n * 2) }))
    val sum = scope.fork(Iterator.generate[Int](doubled.foreach).sum)
    (1 to 4).foreach(numbers.send)
    numbers.close()
    println(sum.join()) // out: 20

  // The scope stands still whenever its generator does, and moves with it from task to task.
  def counting(name: String): Iterator[Int]^{clock} = Iterator.generate[Int]: emit =>
    Async.scope: inner =>
      inner.fork(for n <- 1 to 3 do { note(s"$name$n"); clock.sleep(0) })
      inner.fork { emit(1); clock.sleep(0); emit(2) }
    emit(3)
  Async.scope: outer =>
    val counter = counting("g")
    def pull(): Unit = { note(counter.next()); clock.sleep(2); note("slept") }
    pull()
    outer.fork(pull()).join()
    pull()
  show() // out: g1 1 slept g2 2 slept g3 3 slept

  // Once it moves again, so do its tasks, even if only a scope further in waits.
  val relayed = Iterator.generate[Option[Int]]: emit =>
    Async.scope: inner =>
      val numbers = inner.channel[Int](0)
      inner.fork(numbers.send(5))
      emit(None)
      emit(Async.timeout(60000)(numbers.receive().get))
  relayed.next()
  Async.scope(_ => clock.sleep(1))
  println(relayed.toList) // out: List(Some(5))

  // An abandoned one never runs again, and its sleeper hides no deadlock.
  boundary:
    val abandoned = Iterator.generate[Int]: emit =>
      Async.scope: inner =>
        inner.fork { clock.sleep(1); boundary.break() }
        inner.fork(try clock.sleep(600000) finally note("never"))
        inner.fork { clock.sleep(0); note("never") }
        clock.sleep(0)
        emit(1)
    abandoned.next()
  note(Try(Async.scope(scope => { clock.sleep(5); scope.channel[Int](0).receive() })).failed.get.getMessage)
  show() // out: deadlock: every task waits, and nothing can wake one

  // Closing a coroutine cancels the scopes in it.
  val held = Coroutine[Unit, Unit, Unit]: handle =>
    try
      Async.scope: inner =>
        inner.fork(try clock.sleep(60000) finally { clock.sleep(1); note("sibling") })
        inner.fork(try handle.suspend(()) finally note("suspender"))
    finally note("around")
  held.start()
  held.close()
  show() // out: suspender sibling around

  // Many forks elsewhere make the scheduler hand a frozen scope its tasks. They keep their order, and sleep no less.
  val swept = Iterator.generate[Unit]: emit =>
    Async.scope: inner =>
      val start = clock.nanoTime()
      inner.fork { clock.sleep(100); note(clock.nanoTime() - start >= 100000000L) }
      clock.sleep(0)
      for n <- 1 to 3 do inner.fork(note(n))
      emit(())
  swept.next()
  Async.scope(scope => for _ <- 1 to 100 do scope.fork(()).cancel())
  swept.hasNext
  println(log.toString.split(" ").partition(_ == "true").toList.map(_.mkString)) // out: List(true, 123)

def main(using console: Console, clock: Clock): Unit =
  def cause(body: => Any): String = Try(body).failed.get.getMessage.takeWhile(_ != ':')

  println(cause(Async.scope(_.channel[Int](0).send(1)))) // out: deadlock

  val cycle = cause:
    Async.scope: scope =>
      val tasks = scope.channel[Task[Unit]^{scope}](2)
      for _ <- 1 to 2 do tasks.send(scope.fork(tasks.receive().get.join()))
  println(cycle) // out: deadlock

  // An inner scope in which all wait is no deadlock while an outer task can still wake one.
  Async.scope: outer =>
    val numbers = outer.channel[Int](0)
    outer.fork(Async.scope(_ => { clock.sleep(5); numbers.send(1) }))
    println(Async.scope(inner => inner.fork(numbers.receive()).join())) // out: Some(1)
    println(Async.timeout(1)(numbers.receive())) // out: None

  // Tasks cannot catch it. Their `finally` blocks run once each, even those that wait for ever too.
  Async.scope: outer =>
    val silent = outer.channel[Int](0)
    Try:
      Async.scope: inner =>
        try { try silent.receive() finally { println("first"); silent.receive() } } finally println("second")
    println("caught")
// out: first
// out: second
// err: panic: deadlock: every task waits, and nothing can wake one
// exit: 101

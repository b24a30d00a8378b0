// Tasks take turns in the order in which they became ready, whatever their scopes, and switch only where one waits.

def main(using console: Console, clock: Clock): Unit =
  val log = StringBuilder()
  def note(text: String): Unit = log.append(text + " ")
  def show(): Unit = { println(log.toString.trim); log.clear() }
  def turns(name: String, count: Int): Unit = for n <- 1 to count do { note(s"$name$n"); clock.sleep(0) }

  Async.scope: scope =>
    val first = scope.fork { note("a"); scope.fork(note("c")); 1 }
    scope.fork(note("b"))
    note(s"body ${first.isDone}")
    note(s"joined ${first.join()} ${first.isDone} ${first.join()}")
  show() // out: body false a b c joined 1 true 1

  Async.scope: outer =>
    outer.fork(turns("a", 3))
    outer.fork:
      Async.scope: inner =>
        inner.fork(Async.scope(innermost => innermost.fork(turns("d", 2)).join()))
        turns("b", 3)
      note("left")
    turns("c", 3)
  show() // out: c1 a1 b1 c2 a2 b2 c3 a3 d1 b3 d2 left

  // None of these waits, so the forked task stays in the queue.
  Async.scope: scope =>
    scope.fork(note("forked"))
    val roomy = scope.channel[Int](1)
    roomy.send(1)
    note(s"${Async.scope(_ => 0)} ${roomy.receive()} ${Async.timeout(0)(2)} ${Async.race(3, { note("never"); 4 })}")
  show() // out: 0 Some(1) Some(2) 3 forked

  // An inner task forks into the outer scope, which it may outlast.
  Async.scope: outer =>
    Async.scope(inner => inner.fork(outer.fork(turns("o", 2))).join())
    note("inner ended")
  show() // out: o1 inner ended o2

  def fibonacci(n: Int): Int =
    if n < 2 then n else Async.scope(scope => List(1, 2).map(back => scope.fork(fibonacci(n - back))).map(_.join()).sum)
  def nested(depth: Int): Int = if depth == 0 then { clock.sleep(1); 0 } else Async.scope(_.fork(nested(depth - 1) + 1).join())
  println((fibonacci(9), nested(60))) // out: (34,60)

  // Two tasks that keep each other ready do not starve a sleeper.
  Async.scope: scope =>
    val ball = scope.channel[Int](0)
    var isAwake = false
    scope.fork { Thread.sleep(5); isAwake = true }
    scope.fork(ball.iterator.foreach(_ => ()))
    while !isAwake do ball.send(1)
    ball.close()
  println("woke") // out: woke

  Async.scope: scope =>
    val start = clock.nanoTime()
    val sleepers = (1 to 30).map(millis => scope.fork { clock.sleep(millis); clock.nanoTime() - start >= millis * 1000000L })
    println(sleepers.forall(_.join())) // out: true

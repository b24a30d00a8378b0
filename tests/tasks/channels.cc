def main(using console: Console, clock: Clock): Unit =
  val log = StringBuilder()
  def note(text: Any): Unit = log.append(s"$text ")
  def show(): Unit = { println(log.toString.trim); log.clear() }
  def failure(body: => Any): String = Try(body).failed.get.getMessage

  for capacity <- List(0, 1, 5) do
    Async.scope: scope =>
      val numbers = scope.channel[Int](capacity)
      scope.fork { for n <- 1 to 3 do { numbers.send(n); note(s"sent$n") }; numbers.close() }
      scope.fork(for n <- numbers.iterator do note(s"got$n"))
    show()
  // out: got1 sent1 sent2 got2 got3 sent3
  // out: sent1 got1 got2 sent2 sent3 got3
  // out: sent1 sent2 sent3 got1 got2 got3

  // Those that wait are served in turn.
  Async.scope: scope =>
    val (there, back) = (scope.channel[Double](0), scope.channel[String](1))
    for name <- List("a", "b", "c") do scope.fork(back.send(name + there.receive().get))
    clock.sleep(0)
    List(0.5, 1.5, 2.5).foreach(there.send)
    clock.sleep(0)
    println(back.iterator.take(3).toList) // out: List(a0.5, b1.5, c2.5)

  Async.scope: scope =>
    val (empty, full) = (scope.channel[Unit](0), scope.channel[Int](1))
    val receivers = List.fill(2)(scope.fork(empty.receive()))
    val sender = scope.fork(failure { full.send(1); full.send(2) })
    clock.sleep(0)
    List(1, 2).foreach(_ => { empty.close(); full.close() })
    println(receivers.map(_.join())) // out: List(None, None)
    println(sender.join()) // out: send on a closed channel
    println((full.receive(), full.receive(), full.iterator.hasNext)) // out: (Some(1),None,false)
    println(failure(full.send(3))) // out: send on a closed channel
    println(failure(scope.channel[Int](-1))) // out: requirement failed: the capacity of a channel is negative

  // Cancellation loses no value, even one that has been handed over, and sends none.
  Async.scope: scope =>
    val numbers = scope.channel[Int](0)
    val receivers = List.fill(3)(scope.fork(note(numbers.receive())))
    clock.sleep(0)
    List(1, 2, 3).foreach(numbers.send)
    List(1, 2, 0).foreach(n => receivers(n).cancel())
    note(Async.timeout(1)(numbers.send(4)))
    numbers.close()
    note(numbers.iterator.toList)
  show() // out: None List(1, 2, 3)

  Async.scope: scope =>
    val (left, right) = (scope.channel[String](0), scope.channel[String](0))
    scope.fork { clock.sleep(0); right.send("right"); left.send("left") }
    for _ <- 1 to 2 do note(Async.race(left.receive(), right.receive()).get)
  show() // out: right left

  Async.scope: scope =>
    val lines = Vector.fill(3)(scope.channel[Int](1))
    scope.fork { clock.sleep(0); clock.sleep(0); for n <- List(1, 2, 0) do lines(n).send(n) }
    for _ <- 1 to 3 do note(Async.race(Async.race(lines(0).receive(), lines(1).receive()), lines(2).receive()).get)
  show() // out: 1 0 2

  // What goes through may hold capabilities, and channels too.
  Async.scope: scope =>
    val jobs = scope.channel[() ->{console} Unit](Int.MaxValue)
    val requests = scope.channel[(Int, Channel[Int]^{scope})](0)
    scope.fork(for (n, reply) <- requests.iterator do reply.send(n * n))
    val reply = scope.channel[Int](0)
    requests.send((7, reply))
    val square = reply.receive().get
    requests.close()
    jobs.send(() => println(square))
    jobs.receive().foreach(job => job()) // out: 49

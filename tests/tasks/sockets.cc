def main(using console: Console, clock: Clock, net: Net): Unit throws IOError =
  def cause(e: Exception): String = e.getMessage.split(": ").last
  /** The other end runs as a task. */
  def linked[T](peer: Connection => Unit)(op: Connection => T): T throws IOError = net.withListener(0): listener =>
    Async.scope: scope =>
      val other = scope.fork(listener.accept(peer))
      try net.withConnection("localhost", listener.port)(op) finally other.cancel()
  // Far more than the kernel's buffers hold.
  val block = "x" * 65536
  def flood(to: Connection): Unit = while true do to.write(block)

  def trickle(to: Connection): Unit = for piece <- List("o", "ne\r", "\ntw", "o\nab", "cd", "é") do
    to.write(piece)
    to.flush()
    clock.sleep(1)
  println(linked(trickle)(in => (in.readLine(), in.lines().next(), String(in.readBytes(3)), in.readAll())))
  // out: (Some(one),two,abc,dé)

  // A read that is cancelled has taken nothing.
  linked(peer => { peer.write("ha"); peer.readLine(); peer.write("lf\n") }): server =>
    println(Async.timeout(5)(server.readLine())) // out: None
    server.write("go on\n")
    println(server.readLine()) // out: Some(half)

  // One task writes and another reads, while the peer takes no more than it can send back.
  val line = "y" * 9999 + "\n"
  val echoed = linked(peer => peer.lines().foreach(text => peer.write(text + "\n"))): server =>
    Async.scope: scope =>
      scope.fork { for _ <- 1 to 700 do server.write(line); server.closeOutput() }
      server.lines().count(_.length == 9999)
  println(echoed) // out: 700

  def failure(peer: Connection => Unit)(op: Connection => Any): String =
    try linked(peer)(server => { server.setTimeout(20); op(server).toString }) catch case e: IOError => cause(e)
  println(failure(_ => clock.sleep(60000))(_.readLine())) // out: Connection timed out
  println(failure(_ => clock.sleep(60000))(flood)) // out: Connection timed out

  // Neither a peer that takes nothing nor one that never stops sending can outlast a time-out.
  println(Async.timeout(30)(linked(_ => clock.sleep(60000))(flood))) // out: None
  println(Async.timeout(30)(linked(flood)(server => while true do server.readBytes(1000)))) // out: None

  val closedPort = net.withListener(0)(_.port)
  Async.scope: _ =>
    try net.withConnection("localhost", closedPort)(_ => ())
    catch case e: IOError => println(cause(e)) // out: Connection refused
    try net.only("127.0.0.1", 1).withConnection("127.0.0.1", closedPort)(_ => ())
    catch case e: IOError => println(cause(e)) // out: Not the address that this network is restricted to
    try net.withListener(0)(listener => { listener.setTimeout(5); listener.accept(_ => ()) })
    catch case e: IOError => println(cause(e)) // out: Connection timed out

  // To close a connection wakes a task that waits for it.
  linked(_ => clock.sleep(60000)): server =>
    Async.scope: scope =>
      val reader = scope.fork(Try(server.readLine()).failed.get.getMessage)
      clock.sleep(0)
      server.close()
      println(reader.join()) // out: use of a file or connection after it was closed

  // Tasks that wait at one listener get its clients in turn, whether those come singly or at once.
  net.withListener(0): listener =>
    Async.scope: scope =>
      val acceptors = (1 to 7).map(n => scope.fork(listener.accept(_.write(n.toString))))
      def ask(): String = net.withConnection("127.0.0.1", listener.port)(_.readAll())
      clock.sleep(1)
      acceptors(1).cancel()
      println(ask() + ask() + ask()) // out: 134
      println(List.fill(3)(scope.fork(ask())).map(_.join()).sorted.mkString) // out: 567

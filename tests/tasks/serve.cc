class Shutdown extends Exception

def main(using console: Console, clock: Clock, fs: FileSystem, net: Net): Unit throws IOError =
  def ask(port: Int, request: String): String throws IOError = net.withConnection("127.0.0.1", port): server =>
    server.write(request + "\n")
    server.readAll()

  // A failure or a panic ends one connection. Another jump ends them all.
  try
    net.withListener(0): listener =>
      Async.scope: scope =>
        scope.fork(ask(listener.port, "stall"))
        scope.fork(for request <- List("4", "0", "file", "5", "stop") do println(s"$request: <${ask(listener.port, request)}>"))
        listener.serve(
          client => client.readLine().get match
            case "stall" => try clock.sleep(60000) finally println("cancelled")
            case "file" => client.write(fs.readText("missing.txt"))
            case "stop" => throw Shutdown()
            case number => client.write((20 / number.toInt).toString),
          onFailure = e => println(e.getMessage))
  catch case _: Shutdown => println("shut down")
  // out: 4: <5>
  // out: / by zero
  // out: 0: <>
  // out: missing.txt: No such file or directory
  // out: file: <>
  // out: 5: <4>
  // out: cancelled
  // out: shut down

  net.withListener(0): listener =>
    var (open, most) = (0, 0)
    Async.scope: scope =>
      val turn = scope.channel[Unit](0)
      val handler = (client: Connection) =>
        open += 1
        most = most.max(open)
        turn.receive()
        client.write(client.readLine().get)
        open -= 1
      val server = scope.fork(listener.serve(handler, limit = 3))
      val clients = (1 to 10).map(n => scope.fork(ask(listener.port, n.toString).toInt))
      while open < 3 do clock.sleep(1)
      clock.sleep(5)
      turn.close()
      println((clients.map(_.join()).sum, most)) // out: (55,3)
      server.cancel()

    listener.setTimeout(5)
    def send(client: Connection): Unit throws IOError = client.write(fs.readText("missing.txt"))
    try listener.serve(send) catch case e: IOError => println(e.getMessage.split(": ").last) // out: Connection timed out

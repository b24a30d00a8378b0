// A server that gives each connection a task.

private[scala] def serveClients(socket: Handle, address: String, limit: Int, onFailure: Exception => Unit)(
    handler: (Connection, CanThrow[IOError]) => Unit): Unit throws IOError =
  require(limit > 0, "the limit on connections is not positive")
  // They are listed until their tasks start, because a task that is cancelled sooner runs nothing that could close one.
  val arrived = new Fifo[Handle^{socket}]
  var open = 0
  try
    Async.scope: scope =>
      val ended = scope.channel[Unit](1)
      var isFull = false

      def converse(client: Handle): Unit =
        try SocketConnection(client, address).lend[Unit](connection => handler(connection, summon[CanThrow[IOError]]))
        catch case NonFatal(failure) => onFailure(failure)
        finally
          open -= 1
          if isFull then { isFull = false; ended.send(()) }

      def awaitAnEnd(): Unit =
        isFull = true
        ended.receive()

      while true do
        if open >= limit then awaitAnEnd()
        else if socket.await(Need.Client) then
          val client = socket.accept()
          if socket.failure().isEmpty then
            open += 1
            arrived.addLast(client)
            scope.fork[Unit](converse(arrived.removeHead()))
          // The process has no descriptor or memory to spare, until a connection gives some back.
          else if open > 0 then awaitAnEnd()
          else socket.check(address)
        else if open == 0 then socket.check(address)
  finally while arrived.length > 0 do arrived.removeHead().release()

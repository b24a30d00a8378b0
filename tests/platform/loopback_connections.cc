val here = "127.0.0.1"

// The kernel completes a connection before it is accepted, so one thread can play both sides.
def main(using console: Console, net: Net): Unit =
  try
    net.withListener(0): listener =>
      net.withConnection(here, listener.port): client =>
        client.write("héllo\r\nworld")
        client.closeOutput()
        listener.accept: server =>
          println(server.lines().toList)            // out: List(héllo, world)
          server.writeBytes(Array[Byte](1, 2, 3))
          server.write("rest")
        println(client.readBytes(3).toList)         // out: List(1, 2, 3)
        println(client.readAll())                   // out: rest
        println(client.readLine())                  // out: None

      try net.withConnection(here, listener.port)(client => { client.setTimeout(10); client.readLine(); () })
      catch case e: IOError => println(e.getMessage.endsWith(": Connection timed out")) // out: true
      listener.accept(_ => ())
      listener.setTimeout(10)
      try listener.accept(_ => ())
      catch case e: IOError => println(e.getMessage.endsWith(": Connection timed out")) // out: true
      try net.withListener(here, listener.port)(_ => ())
      catch case e: IOError => println(e.getMessage.endsWith(": Address already in use")) // out: true

    net.withListener(here, 65536)(_ => ())
  catch case e: IOError => println(e.getMessage)    // out: 127.0.0.1:65536: A port lies between 0 and 65535

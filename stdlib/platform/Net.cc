// TCP clients and servers.

/** The network. A host is a name, or an IPv4 or IPv6 address. */
@builtin @capability final class Net:
  @primitive("NetFailure") private[scala] def failure(): String
  @primitive("NetConnect") private[scala] def connect(host: String, port: Int): {this} Handle
  @primitive("NetStartConnect") private[scala] def startConnect(host: String, port: Int): {this} Handle
  @primitive("NetListen") private[scala] def listen(host: String, port: Int): {this} Handle

  /** Connects, and lends the connection to `op`. It is flushed and closed however `op` ends. */
  def withConnection[T](host: String, port: Int)(op: Connection => T): T throws IOError =
    val address = s"$host:$port"
    val socket = if isInTask then startConnect(host, port) else connect(host, port)
    throwIfFailed(address, failure())
    SocketConnection(socket, address).lend[T]: connection =>
      if !socket.await(Need.Opened) then socket.check(address)
      op(connection)

  /** Listens at an address of this machine until `op` ends. With port 0, the system chooses a free port. */
  def withListener[T](host: String, port: Int)(op: Listener => T): T throws IOError =
    val socket = listen(host, port)
    throwIfFailed(s"$host:$port", failure())
    val address = s"$host:${socket.port()}"
    socket.loan(address)(op(Listener(socket, address)))

  /** Listens on 127.0.0.1, where only this machine can connect. */
  def withListener[T](port: Int)(op: Listener => T): T throws IOError = withListener("127.0.0.1", port)(op)

  /** A network that can connect to and listen at this address alone. Hosts are compared as written, ignoring case. */
  @primitive("NetOnly") def only(host: String, port: Int): {this} Net

/** A socket at which connections arrive. */
@capability final class Listener private[scala] (socket: Handle, address: String):
  /** The port that it listens at. */
  def port: Int = socket.port()

  /** Waits for a client, and lends its connection to `op`. It is flushed and closed however `op` ends. */
  def accept[T](op: Connection => T): T throws IOError =
    if !socket.await(Need.Client) then socket.check(address)
    val client = socket.accept()
    socket.check(address)
    SocketConnection(client, address).lend[T](op)

  /** Gives each connection a task, and lends it to `handler`. While `limit` are open, further clients wait. An `IOError`
    * or a panic in a handler ends only its connection, and is passed to `onFailure`. It goes on until it is cancelled or
    * a handler jumps out of it, or throws if `accept` fails while no connection is open.
    */
  def serve(
      handler: Connection => CanThrow[IOError] ?=> Unit,
      limit: Int = 10000,
      onFailure: Exception => Unit = _ => ()): Unit throws IOError =
    serveClients(socket, address, limit, onFailure)((connection, failed) => handler(connection)(using failed))

  /** Makes `accept` fail once it has waited this many milliseconds. With 0, the default, it waits for ever. */
  def setTimeout(millis: Long): Unit = socket.setTimeout(millis)

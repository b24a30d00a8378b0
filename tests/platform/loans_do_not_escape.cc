def reader(fs: FileSystem): Option[String] throws IOError = fs.withReader("a")(in => in).readLine() // error E0402
def lazily(fs: FileSystem): Int throws IOError = fs.withReader("a")(_.lines().map(_.length)).sum // error E0402
def strictly(fs: FileSystem): Int throws IOError = fs.withReader("a")(_.lines().map(_.length).toList).sum

def listener(net: Net): Int throws IOError = net.withListener(0)(l => () => l.port)() // error E0402
def port(net: Net): Int throws IOError = net.withListener(0)(l => { val port = l.port; () => port })()

def accepted(listener: Listener): String throws IOError = listener.accept(_.lines()).next() // error E0402
def stored(net: Net): Unit throws IOError =
  var send: String -> Unit = _ => ()
  net.withConnection("127.0.0.1", 0)(server => send = text => server.write(text)) // error E0401

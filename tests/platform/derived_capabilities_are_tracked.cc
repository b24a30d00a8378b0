def tracked(fs: FileSystem, net: Net, console: Console): Unit throws IOError =
  val confined: FileSystem^{fs} = fs.at("dir").readOnly
  val out: Writer^{fs} = confined.openWriter("file")
  val narrow: Net^{net} = net.only("localhost", 80)
  val lines: Iterator[String]^{console} = console.lines()

def laundered(fs: FileSystem, net: Net, console: Console): Unit throws IOError =
  val view = fs.readOnly
  val out = fs.openWriter("file")
  val a: () -> Boolean = () => view.exists("file") // error E0401
  val b: () -> Unit = () => out.write("text") // error E0401
  val c: Net^{} = net.only("localhost", 80) // error E0401
  val d: Iterator[String] = console.lines() // error E0401

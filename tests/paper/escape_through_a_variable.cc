// Section 2.7: a variable may not hold `*`, and a narrower one cannot hold the file.
def lendFile[T](fs: FileSystem, name: String, op: ({*} Writer) => T): T throws IOError =
  fs.withWriter(name)(op)

def universal(fs: FileSystem): Unit throws IOError =
  var hatch: {*} () -> Unit = () => () // error E0404

def narrower(fs: FileSystem): Unit throws IOError =
  var hatch: {fs} () -> Unit = () => ()
  lendFile(fs, "out", out => hatch = () => out.write("0")) // error E0401
  hatch()

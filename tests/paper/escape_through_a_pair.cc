// Section 2.7: the pair may leave the loan, but the side that holds the file stays shut.
class Duo[+A, +B](a: A, b: B):
  def first: A = a
  def second: B = b

def lendLog[T](fs: FileSystem)(op: ({*} Writer) => T): T throws IOError = fs.withWriter("log")(op)

def harmless(fs: FileSystem): Int throws IOError =
  val smuggled = lendLog(fs) { out => Duo(() => out.write("0"), 1) }
  smuggled.second

def harmful(fs: FileSystem): Unit throws IOError =
  val smuggled = lendLog(fs) { out => Duo(() => out.write("0"), 1) }
  smuggled.first() // error E0402

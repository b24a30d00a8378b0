// Sections 1 and 2.6: the closure would write after the file is closed.
def lendFile[T](fs: FileSystem, name: String, op: ({*} Writer) => T): T throws IOError =
  val out = fs.openWriter(name)
  val result = op(out)
  out.close()
  result

val digits: List[Int] = List(3, 1, 4)

def tooLate(fs: FileSystem): Unit throws IOError =
  val pending = lendFile(fs, "digits", out => (k: Int) => digits.foreach(d => out.write(s"${d + k}"))) // error E0402
  ()

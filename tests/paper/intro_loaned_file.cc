// Section 1: try-with-resources, used while the file is open.
def lendFile[T](fs: FileSystem, name: String, op: ({*} Writer) => T): T throws IOError =
  val out = fs.openWriter(name)
  val result = op(out)
  out.close()
  result

val digits: List[Int] = List(3, 1, 4)

def main(using console: Console, fs: FileSystem): Unit =
  try
    lendFile(fs, "digits", out => digits.foreach(d => out.write(d.toString)))
    println(fs.readText("digits"))  // out: 314
  catch case e: IOError => println(e.getMessage)

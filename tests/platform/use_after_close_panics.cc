def main(using console: Console, fs: FileSystem): Unit =
  try
    val first = fs.openWriter("first")
    first.write("kept")
    first.close()
    first.close()
    println(fs.readText("first"))   // out: kept
    val second = fs.openWriter("second")
    first.write("must not reach the second file")
    second.close()
  catch case e: IOError => println(e.getMessage)
// err: after it was closed
// exit: 101

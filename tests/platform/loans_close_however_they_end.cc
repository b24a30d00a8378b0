class Abort extends Exception

def returns(fs: FileSystem): Int throws IOError =
  fs.withWriter("return")(out => { out.write("returned"); return 1 })
  2

def main(using console: Console, fs: FileSystem): Unit =
  try
    try fs.withWriter("throw")(out => { out.write("thrown"); throw Abort() })
    catch case _: Abort => ()
    boundary(fs.withWriter("break")(out => { out.write("broken"); boundary.break() }))
    println(returns(fs))                                        // out: 1
    fs.withWriter("early")(out => { out.write("closed"); out.close() })
    println(List("throw", "break", "return", "early").map(fs.readText)) // out: List(thrown, broken, returned, closed)

    try fs.withWriter("panic")(out => { out.write("flushed"); ??? })
    finally println(fs.readText("panic"))                       // out: flushed
  catch case e: IOError => println(e.getMessage)
// exit: 101

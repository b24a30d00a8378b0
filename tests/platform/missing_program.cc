// unemulated: qemu runs `vfork` as `fork`, so the C library cannot report that the program failed to start
def main(using console: Console, process: Process): Unit =
  try println(process.run("./no-such-program", Nil))
  catch case e: IOError => println(e.getMessage) // out: ./no-such-program: No such file or directory
  try Async.scope(_ => process.run("./nor-in-a-task"))
  catch case e: IOError => println(e.getMessage) // out: ./nor-in-a-task: No such file or directory

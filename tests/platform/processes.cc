def main(using console: Console, process: Process): Unit =
  try
    print(process.run("echo", List("$HOME", "a;b", "*")).output)          // out: $HOME a;b *
    println(process.run("printf", List("[%s]", "", "a b", "")).output)    // out: [][a b][]
    val failed = process.run("sh", List("-c", "printf out; printf err >&2; exit 3"))
    println(failed)                                                       // out: ProcessResult(3,out,err)
    println(process.run("sh", List("-c", "kill -PIPE $$")).status)        // out: 141
    println(process.run("cat").output.isEmpty)                            // out: true

    // More than a pipe holds, in all three directions at once.
    val text = "é123456\n" * 40000
    val echoed = process.run("sh", List("-c", "head -c 200000 /dev/zero >&2; cat"), text)
    println((echoed.output == text, echoed.errors.length))                // out: (true,200000)
    println(process.run("true", Nil, text).status)                        // out: 0
  catch case e: IOError => println(e.getMessage)
  try println(process.run("echo", List("a\u0000b")))
  catch case e: IOError => println(e.getMessage)                          // out: echo: Contains a NUL character

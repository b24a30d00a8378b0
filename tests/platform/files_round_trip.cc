def main(using console: Console, fs: FileSystem): Unit =
  try
    fs.createDirectory("dir")
    for name <- List("b", "é", "a b", "B", ".hidden") do fs.writeText("dir/" + name, name)
    println(fs.list("dir"))                                          // out: List(.hidden, B, a b, b, é)
    println((fs.isDirectory("dir/"), fs.isDirectory("dir/b"), fs.isDirectory("none"))) // out: (true,false,false)
    println((fs.exists("dir/b"), fs.exists("dir/b/c"), fs.exists(""), fs.exists("dir\u0000"))) // out: (true,false,false,false)
    println(fs.size("dir/é"))                                        // out: 2

    fs.appendText("log", "one")
    fs.appendText("log", " two")
    fs.rename("log", "dir/b")
    println((fs.exists("log"), fs.readText("dir/b")))                // out: (false,one two)
    fs.writeText("dir/b", "")
    println(fs.readBytes("dir/b").length)                            // out: 0

    fs.writeBytes("bytes", Array[Byte](0, -1, 10, 13))
    println(fs.readBytes("bytes").toList)                            // out: List(0, -1, 10, 13)
    println(fs.withReader("bytes")(in => List(3, 3, 3).map(in.readBytes(_).length))) // out: List(3, 1, 0)

    val long = "0123456789é" * 20000
    fs.withWriter("long")(out => List("short\n", long, "\n", long).foreach(out.write))
    println(fs.withReader("long")(_.lines().toList) == List("short", long, long)) // out: true

    for name <- fs.list("dir") do fs.remove("dir/" + name)
    fs.remove("dir/")
    println(fs.list("."))                                            // out: List(bytes, long)
  catch case e: IOError => println(e.getMessage)

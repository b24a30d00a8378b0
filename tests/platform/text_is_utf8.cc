def bytes(values: Int*): Array[Byte] = values.map(_.toByte).toArray

def main(using console: Console, fs: FileSystem): Unit =
  try
    fs.writeText("marked", "\ufeffone\r\n\r\ntwo")
    println(fs.withReader("marked")(_.lines().toList))     // out: List(one, , two)
    println(fs.readText("marked") == "one\r\n\r\ntwo")     // out: true
    println(fs.readBytes("marked").length)                 // out: 13
    fs.writeBytes("latin", bytes('o', 'k', '\n', 'c', 'a', 'f', 0xe9, '\n', 'x'))
    fs.writeBytes("wide", bytes(0xff, 0xfe, 'a', 0))
  catch case e: IOError => println(e.getMessage)

  try fs.readText("latin")
  catch case e: IOError => println(e.getMessage) // out: latin: Not valid UTF-8 at line 2, column 4 (byte offset 6)

  try fs.withReader("latin")(in => for line <- in.lines() do println(line)) // out: ok
  catch case e: IOError => println(e.getMessage) // out: latin: Not valid UTF-8 at line 2, column 4 (byte offset 6)

  try fs.readText("wide")
  catch case e: IOError => println(e.getMessage)
// out: wide: Not valid UTF-8 at line 1, column 1 (byte offset 0); it looks like UTF-16

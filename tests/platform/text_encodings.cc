def bytes(values: Int*): Array[Byte] = values.map(_.toByte).toArray

def main(using console: Console, fs: FileSystem): Unit =
  try
    fs.writeText("marked", "\ufeffone\r\n\r\ntwo")
    println(fs.withReader("marked")(_.lines().toList))     // out: List(one, , two)
    println(fs.readText("marked") == "one\r\n\r\ntwo")     // out: true
    println(fs.readBytes("marked").length)                 // out: 13
    fs.writeBytes("latin", bytes('o', 'k', '\n', 'c', 'a', 'f', 0xe9, '\n', 'x'))
    fs.writeBytes("wide", bytes(0xff, 0xfe, 0xe9, 0, '\r', 0, '\n', 0, 0x3d, 0xd8, 0, 0xde))
    fs.writeBytes("unmarked", bytes(0, 'a', 0x20, 0xac))
    fs.writeBytes("legacy", bytes(0x80, 0xa4, 0xe9, '\n', 0x81))
  catch case e: IOError => println(e.getMessage)

  try fs.readText("latin")
  catch case e: IOError => println(e.getMessage) // out: latin: Not valid UTF-8 at line 2, column 4 (byte offset 6)

  try fs.withReader("latin")(in => for line <- in.lines() do println(line)) // out: ok
  catch case e: IOError => println(e.getMessage) // out: latin: Not valid UTF-8 at line 2, column 4 (byte offset 6)

  def show(path: String, encoding: String): Unit =
    try fs.withReader(path, encoding)(in => println(in.lines().take(1).toList ++ in.readLine().map(_.length)))
    catch case e: IOError => println(e.getMessage)

  try println(fs.withReader("wide")(_.lines().toList)) // out: List(é, 😀)
  catch case e: IOError => println(e.getMessage)
  show("wide", "ISO-8859-1")     // out: List(é, 1)
  show("marked", "UTF-16LE")     // out: List(one, 0)
  show("unmarked", "utf16")      // out: List(a€)
  show("unmarked", "UTF-16LE")   // out: List(愀갠)
  show("latin", "Latin1")        // out: List(ok, 4)
  show("latin", "US-ASCII")      // out: latin: Not valid US-ASCII at line 2, column 4
  show("legacy", "windows-1252") // out: legacy: Not valid windows-1252 at line 2, column 1
  show("legacy", "cp1251")       // out: List(Ђ¤й, 1)
  show("legacy", "IBM850")       // out: List(ÇñÚ, 1)
  show("legacy", "EBCDIC")       // out: legacy: Unknown encoding "EBCDIC"
  try println(List("unmarked").map(fs.readText(_, "UTF-16")) ++ List("wide").map(fs.readText).map(_.length)) // out: List(a€, 4)
  catch case e: IOError => println(e.getMessage)

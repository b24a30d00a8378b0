def allowed(action: CanThrow[IOError] ?=> Unit): Boolean =
  try { action; true } catch case _: IOError => false

def changes(fs: FileSystem, file: String, folder: String): List[Boolean] = List(
  allowed(fs.writeText(file, "x")), allowed(fs.appendText(file, "x")), allowed(fs.writeBytes(file, Array[Byte](1))),
  allowed(fs.openWriter(file).close()), allowed(fs.withWriter(file)(_ => ())), allowed(fs.createDirectory(folder)),
  allowed(fs.rename(file, "moved")), allowed(fs.rename("moved", file)), allowed(fs.remove(file)))

def main(using console: Console, fs: FileSystem): Unit =
  try
    fs.createDirectory("outer")
    fs.createDirectory("outer/inner")
    fs.writeText("outer/note", "outer")
    fs.writeText("outer/inner/note", "inner")
    val outer = fs.at("outer")
    val inner = outer.at("inner")

    println(outer.readText("inner/../note"))                         // out: outer
    println(inner.at(".").readText("./note"))                        // out: inner
    println(List("..", "../note", "../inner/note").map(inner.exists)) // out: List(false, false, false)
    println(List(allowed(inner.at("..")), allowed(inner.list("..")), allowed(inner.size("../note")))) // out: List(false, false, false)
    println(changes(inner, "../note", "../new").distinct)            // out: List(false)
    println(List("..", "../", ".").map(path => allowed(inner.remove(path)))) // out: List(false, false, false)

    println(changes(fs.readOnly, "outer/note", "new").distinct)      // out: List(false)
    println(changes(outer.readOnly.at("inner"), "note", "new").distinct) // out: List(false)
    println(changes(fs.readOnly.at("outer").readOnly, "note", "new").distinct) // out: List(false)
    println((outer.readText("note"), inner.readText("note")))        // out: (outer,inner)

    // Deriving a read-only view takes nothing away from its source, and a folder is held by identity, not by name.
    fs.rename("outer/inner", "elsewhere")
    println(changes(inner, "note", "new").distinct)                  // out: List(true)
    println(fs.list("elsewhere"))                                    // out: List(new)
  catch case e: IOError => println(e.getMessage)

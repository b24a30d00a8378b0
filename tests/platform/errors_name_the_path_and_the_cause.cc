def attempt(action: CanThrow[IOError] ?=> Unit)(using Console): Unit =
  try { action; println("done") } catch case e: IOError => println(e.getMessage.replace("\u0000", "<NUL>"))

def main(using console: Console, fs: FileSystem): Unit =
  attempt { fs.createDirectory("dir"); fs.writeText("dir/file", "") } // out: done
  attempt(fs.readText("missing"))            // out: missing: No such file or directory
  attempt(fs.readText("dir"))                // out: dir: Is a directory
  attempt(fs.withReader("dir")(_.readLine())) // out: dir: Is a directory
  attempt(fs.writeText("dir", ""))           // out: dir: Is a directory
  attempt(fs.list("dir/file"))               // out: dir/file: Not a directory
  attempt(fs.at("dir/file"))                 // out: dir/file: Not a directory
  attempt(fs.createDirectory("dir"))         // out: dir: File exists
  attempt(fs.createDirectory("a/b"))         // out: a/b: No such file or directory
  attempt(fs.remove("dir"))                  // out: dir: Directory not empty
  attempt(fs.remove(""))                     // out: : No such file or directory
  attempt(fs.rename("missing", "other"))     // out: missing -> other: No such file or directory
  attempt(fs.remove("dir/file\u0000x"))      // out: dir/file<NUL>x: Contains a NUL character
  attempt(fs.writeText("new\u0000x", ""))    // out: new<NUL>x: Contains a NUL character
  println((fs.exists("dir/file"), fs.exists("new"))) // out: (true,false)

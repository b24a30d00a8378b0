def read(fs: FileSystem): String = fs.readText("a") // error E03
def close(out: Writer): Unit = out.close() // error E03
def run(process: Process): Int = process.run("true", Nil).status // error E03
def quiet(fs: FileSystem, in: Reader, out: Writer): Boolean =
  in.lines().foreach(out.write)
  fs.readOnly.exists("a")

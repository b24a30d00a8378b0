def read(fs: FileSystem): String = fs.readText("a") // error E0303
def close(out: Writer): Unit = out.close() // error E0303
def run(process: Process): Int = process.run("true", Nil).status // error E0303
def quiet(fs: FileSystem, in: Reader, out: Writer): Boolean =
  in.lines().foreach(out.write)
  fs.readOnly.exists("a")

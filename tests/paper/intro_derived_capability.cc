// Section 1: a logger derived from a stream lives as long as the stream, so it may leave its own loan.
class Recorder(out: {*} Writer):
  def record(line: String): Unit = out.write(line + ";")

def lendRecorder[T](out: {*} Writer, op: ({out} Recorder) => T): T =
  op(Recorder(out))

def main(using console: Console, fs: FileSystem): Unit =
  try
    fs.withWriter("log"): out =>
      lendRecorder(out, r => r.record("now"))
      val pending: {out} () -> Unit = lendRecorder(out, r => () => r.record("later"))
      pending()
    println(fs.readText("log"))  // out: now;later;
  catch case e: IOError => println(e.getMessage)

// Standard input, output and error.

/** The program's standard streams. Output is buffered: by line on a terminal, and flushed before any wait. */
@builtin @capability final class Console:
  @primitive("ConsoleWrite") private[scala] def write(text: String): Unit
  @primitive("ConsoleWriteError") private[scala] def writeError(text: String): Unit
  @primitive("ConsoleInput") private[scala] def input: {this} Handle

  /** Writes a value to standard output. */
  def print(value: Any): Unit = write(value.toString)

  /** Writes a value and a line end to standard output. */
  def println(value: Any = ""): Unit =
    write(value.toString)
    write("\n")

  /** Writes the values to standard output as `format` says, in the notation of `f"…"`. */
  def printf(format: String, values: Any*): Unit = write(format.format(values*))

  /** Writes a value to standard error. */
  def eprint(value: Any): Unit = writeError(value.toString)

  /** Writes a value and a line end to standard error. */
  def eprintln(value: Any = ""): Unit = writeError(value.toString + "\n")

  /** Sends what standard output has buffered. */
  @primitive("ConsoleFlush") def flush(): Unit

  /** The next line of standard input without its line end, or `None` at the end. Invalid UTF-8 becomes U+FFFD. */
  def readLine(): Option[String] = if input.hasLine() then Some(input.readLine()) else None

  /** The rest of standard input. */
  def readAll(): String =
    input.await(Need.Text)
    input.readText()

  /** The remaining lines of standard input, each read when it is needed. */
  def lines(): {this} Iterator[String] = input.lines()

/** The given console under Scala's names. */
object Console extends io.AnsiColor:
  def print(value: Any)(using console: Console): Unit = console.print(value)
  def println(value: Any = "")(using console: Console): Unit = console.println(value)
  def printf(format: String, values: Any*)(using console: Console): Unit = console.printf(format, values*)
  def flush()(using console: Console): Unit = console.flush()
  def out(using console: Console): io.PrintStream^{console} = System.out
  def err(using console: Console): io.PrintStream^{console} = System.err
  def in(using console: Console): io.InputStream^{console} = System.in

/** Writes a value to standard output. */
def print(value: Any)(using console: Console): Unit = console.print(value)

/** Writes a value and a line end to standard output. */
def println(value: Any = "")(using console: Console): Unit = console.println(value)

/** Writes the values to standard output as `format` says, in the notation of `f"…"`. */
def printf(format: String, values: Any*)(using console: Console): Unit = console.printf(format, values*)

/** Writes a value and a line end to standard error. */
def eprintln(value: Any = "")(using console: Console): Unit = console.eprintln(value)

/** The next line of standard input without its line end, or `None` at the end. */
def readLine()(using console: Console): Option[String] = console.readLine()

// The global names by which Scala programs reach the platform. Here each takes its capability as a given.

object System:
  def out(using console: Console): io.PrintStream^{console} = new io.OutputPrinter(console)
  def err(using console: Console): io.PrintStream^{console} = new io.ErrorPrinter(console)
  def in(using console: Console): io.InputStream^{console} = new io.InputStream(io.Source.stdin)
  def nanoTime()(using clock: Clock): Long = clock.nanoTime()
  def currentTimeMillis()(using clock: Clock): Long = clock.currentTimeMillis()
  /** Empty if the variable is not set. */
  def getenv(name: String)(using env: Env): String = env.value(name)
  def exit(status: Int)(using env: Env): Nothing = env.exit(status)
  /** Does nothing: the collector decides when to run. */
  def gc(): Unit = ()
  def lineSeparator(): String = "\n"
  def arraycopy[T](source: Array[T], sourceStart: Int, target: Array[T], targetStart: Int, count: Int): Unit =
    Array.copy[T](source, sourceStart, target, targetStart, count)

object sys:
  /** Panics with the message. */
  def error(message: String): Nothing = panic(message)
  def env(using env: Env): Map[String, String] = env.variables
  def exit(status: Int = 0)(using env: Env): Nothing = env.exit(status)

object Thread:
  /** Panics if the time is negative. */
  def sleep(millis: Long)(using clock: Clock): Unit =
    if millis < 0L then illegalArgument("timeout value is negative") else clock.sleep(millis)

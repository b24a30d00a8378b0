// What a program can learn about its surroundings: its arguments, the time, and random bits.

/** The command line, the environment variables and the exit status. Invalid UTF-8 becomes U+FFFD. */
@builtin @capability final class Env:
  @primitive("EnvArgCount") private[scala] def argCount: Int
  @primitive("EnvArg") private[scala] def arg(index: Int): String
  @primitive("EnvHas") private[scala] def has(name: String): Boolean
  @primitive("EnvGet") private[scala] def value(name: String): String
  @primitive("EnvNames") private[scala] def names: String
  @primitive("EnvExit") private[scala] def end(status: Int): Unit

  /** The arguments, without the program's own name. */
  def args: List[String] =
    var found: List[String] = Nil
    var index = argCount
    while index > 0 do
      index -= 1
      found = arg(index) :: found
    found

  /** The value of an environment variable, if it is set. */
  def get(name: String): Option[String] = if has(name) then Some(value(name)) else None

  /** All the environment variables. */
  def variables: Map[String, String] =
    Map.from[String, String](names.split("=").iterator.filter(_.nonEmpty).map[(String, String)](name => (name, value(name))))

  /** Ends the program at once. Output and open files are flushed, and no `finally` block runs. */
  def exit(status: Int): Nothing =
    end(status)
    panic("the program has ended")

/** The time, and waiting for it to pass. */
@builtin @capability final class Clock:
  /** Nanoseconds since some fixed moment. It never runs backwards, so use it to measure durations. */
  @primitive("ClockNanos") def nanoTime(): Long

  /** Milliseconds since the start of 1970, UTC. */
  @primitive("ClockMillis") def currentTimeMillis(): Long

  /** Flushes standard output, then waits at least this many milliseconds. Other tasks run meanwhile, even for 0. */
  def sleep(millis: Long): Unit = withWaiter[Unit](_.sleep(this, millis))(block(millis))

  @primitive("ClockSleep") private[scala] def block(millis: Long): Unit
  @primitive("ClockAlarm") private[scala] def alarm(millis: Long): Int

/** The operating system's source of randomness. To draw many numbers, seed a `Random` from it. */
@builtin @capability final class Entropy:
  /** 64 unpredictable bits. */
  @primitive("EntropyNext") def nextLong(): Long

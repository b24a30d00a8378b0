// What a program can learn about its surroundings: its arguments, the time, and random bits.

/** The command line and the environment variables. Invalid UTF-8 in either becomes U+FFFD. */
@builtin @capability final class Env:
  @primitive("EnvArgCount") private[scala] def argCount: Int
  @primitive("EnvArg") private[scala] def arg(index: Int): String
  @primitive("EnvHas") private[scala] def has(name: String): Boolean
  @primitive("EnvGet") private[scala] def value(name: String): String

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

/** The time, and waiting for it to pass. */
@builtin @capability final class Clock:
  /** Nanoseconds since some fixed moment. It never runs backwards, so use it to measure durations. */
  @primitive("ClockNanos") def nanoTime(): Long

  /** Milliseconds since the start of 1970, UTC. */
  @primitive("ClockMillis") def currentTimeMillis(): Long

  /** Flushes standard output, then waits at least this many milliseconds. */
  @primitive("ClockSleep") def sleep(millis: Long): Unit

/** The operating system's source of randomness. To draw many numbers, seed a `Random` from it. */
@builtin @capability final class Entropy:
  /** 64 unpredictable bits. */
  @primitive("EntropyNext") def nextLong(): Long

// Structured concurrency: tasks that cannot outlive the scope that forked them.

/** Runs tasks side by side on one thread. They take turns in the order in which they became ready, and switch only where
  * one waits.
  */
object Async:
  /** Runs `body`, and returns once it and all the tasks that it forked have ended. A throw, a break or a panic that
    * leaves any of them cancels the rest, and then leaves this call.
    */
  def scope[T, C^](body: Scope[C] ->{C} T): T =
    val scope = new Scope[C]
    scope.run[T](body(scope)).value

  /** The value of `body`, or `None` if it is still waiting after this many milliseconds. It is then cancelled. */
  def timeout[T](millis: Long)(body: => T)(using clock: Clock): Option[T] =
    val start = clock.nanoTime()
    def expire(): Option[T] =
      // Even if this starts late, it waits, so that a body whose own wait is over comes first.
      if millis > 0L then clock.sleep((millis - (clock.nanoTime() - start) / 1000000L).max(1L))
      None
    race[Option[T]](Some[T](body), expire())

  /** The value of whichever ends first. The other is cancelled. `second` starts only when `first` waits. */
  def race[T](first: => T, second: => T): T =
    val scope = new Scope[{first, second}]
    var result: Option[T] = None
    def win(value: T): Unit =
      result = Some[T](value)
      scope.cancelAll()
    scope.run[Unit]:
      scope.fork[Unit](win(second))
      win(first)
    result.get

/** The right to fork tasks, which may use the capabilities in `C`. */
@capability final class Scope[C^] private[scala] ():
  private val group = new GroupOf[Fiber^{C, this}]

  /** Queues the task and returns. It may use only this scope and what outlives it. */
  def fork[U](task: ->{C, this} U): Task[U]^{this} =
    val job = newJob[U](task)
    group.add(job)
    new Task[U](job)

  /** A channel that holds up to `capacity` values. With 0, each `send` waits for a `receive`. */
  def channel[T](capacity: Int): Channel[T]^{this} =
    require(capacity >= 0, "the capacity of a channel is negative")
    new Channel[T](capacity)

  private[scala] def cancelAll(): Unit = group.cancelAll()

  private[scala] def run[T](body: ->{C, this} T): Outcome[T] =
    val job = newJob[T](body)
    group.addFirst(job)
    try takeTurns() finally if group.isAlive then windUp(32)
    job

  private def newJob[U](work: ->{C, this} U): JobWith[Fiber^{C, this}, U] =
    val job = new JobWith[Fiber^{C, this}, U](group)
    job.fiber = newFiber(_ => job.succeed(work))
    job.fiber.setOwner(job)
    job

  /** The only place where this scope's tasks run, so whatever they use is alive. */
  private def takeTurns(): Unit =
    while group.isAlive do
      val job = group.next()
      val isSuspended = if job.takeCancellation() then job.fiber.unwind() else job.fiber.resume()
      if !isSuspended then job.finish()

  /** Cancels the tasks that remain, and lets them run their `finally` blocks. Any of those may fail, and leave this
    * call too. It goes on past 2 to the power of `depth` such failures, on a stack of only that depth.
    */
  @noinline private def windUp(depth: Int): Unit =
    if depth > 0 then
      try windUp(depth - 1) finally if group.isAlive then windUp(depth - 1)
    else
      if group.chosen.fiber.isFinished then group.chosen.finish()
      group.cancelAll()
      takeTurns()

/** A computation that a scope has forked. */
final class Task[+U] private[scala] (job: Outcome[U]):
  this: Task[U]^ =>

  /** Waits for the task to end, and gives its value. Panics if it was cancelled. */
  def join(): U =
    job.awaitFinish()
    if job.isCancelled then illegalState("join of a task that was cancelled")
    if job.hasValue then job.value else illegalState("join of a task that failed")

  /** Makes the task unwind from where it waits, at its next turn. It does nothing to one that has ended. */
  def cancel(): Unit = job.cancel()

  /** Whether it has ended or been cancelled. */
  def isDone: Boolean = job.isFinished || job.isCancelled

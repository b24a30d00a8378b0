// The scheduler's record of one task.

/** It is pure, so any task can wake any other. Only the scope can see the fiber, which is in `JobOf`. */
private[scala] sealed abstract class Job extends Waiter:
  /** Whether it is in the queue. An entry there of a job that is not ready is skipped. */
  var isReady = true
  var isFinished = false
  /** Whether a timer or a descriptor may wake it, or a task of a scope that it is inside. */
  var expectsOutside = false
  private var waitingFor: Wait = NoWait
  private var joiners: Option[Line[Unit]] = None
  /** `Scheduler.deadlocks` when it was last cancelled. Only a deadlock since then lets that happen again. */
  private var cancelledAt = -1
  private var mustUnwind = false
  private var hasStarted = false

  def group: Group

  /** Makes it the one whose fiber its scope resumes next. */
  def choose(): Unit

  final def isCancelled: Boolean = cancelledAt >= 0
  final def isUnwinding: Boolean = isCancelled && !mustUnwind

  /** Gives up its turn, until `wake`. */
  final def pause(wait: Wait): Unit =
    if mustUnwind then wait.abandon() else waitingFor = wait
    suspendOwner()

  final def pauseForOutside(wait: Wait): Unit =
    expectsOutside = true
    group.expectingOutside += 1
    pause(wait)

  final def wake(): Unit =
    if !isReady then
      isReady = true
      Scheduler.ready.addLast(this)

  final def wakeFirst(): Unit =
    isReady = true
    Scheduler.ready.addFirst(this)

  final def cancel(): Unit =
    markCancelled()
    if needsToUnwind then wake()

  final def needsToUnwind: Boolean = mustUnwind && !isFinished

  @noinline final def markCancelled(): Unit =
    if !isFinished && cancelledAt != Scheduler.deadlocks then
      cancelledAt = Scheduler.deadlocks
      mustUnwind = true
      waitingFor.abandon()
      waitingFor = NoWait
      if !hasStarted then finish()

  /** Starts a turn, and says whether the fiber is to unwind in it. */
  final def takeCancellation(): Boolean =
    if expectsOutside then
      expectsOutside = false
      group.expectingOutside -= 1
    val unwinds = mustUnwind
    hasStarted = true
    isReady = false
    waitingFor = NoWait
    mustUnwind = false
    unwinds

  final def finish(): Unit =
    if !isFinished then
      isFinished = true
      isReady = false
      group.alive -= 1
      joiners.foreach[Unit](_.dismiss())

  final def awaitFinish(): Unit =
    if !isFinished then
      if joiners.isEmpty then joiners = Some[Line[Unit]](new Line[Unit])
      joiners.get.waitAt(joiners.get.newPlace())

  final def sleep(clock: Clock, millis: Long): Unit =
    if millis > 0L then
      val start = clock.nanoTime()
      var left = millis
      while left > 0L && !Tickets.await(this, clock.alarm(left)).hasExpired do
        left = millis - (clock.nanoTime() - start) / 1000000L
    else
      // It flushes, as any sleep does.
      endWait(clock.alarm(0L))
      wake()
      pause(NoWait)

  final def await(handle: Handle, need: Int): Boolean =
    val ticket = handle.attempt(need)
    if ticket < 0 then ticket == Tickets.Done
    // Opening has no time limit. Its timers only say when to look again.
    else if !Tickets.await(this, ticket).hasExpired || need == Need.Opened then await(handle, need)
    else { handle.giveUp(need); false }

/** `F` is the type of the fiber, with all that it captures. As a type argument, it leaves the job pure. */
private[scala] sealed abstract class JobOf[F](val group: GroupOf[F]) extends Job:
  var fiber: F = uninitialized
  final def choose(): Unit = group.chosen = this

/** What a `Task` sees of its job. */
private[scala] sealed trait Outcome[+U] extends Job:
  def hasValue: Boolean
  def value: U

private[scala] final class JobWith[F, U](home: GroupOf[F]) extends JobOf[F](home), Outcome[U]:
  var hasValue = false
  var value: U = uninitialized

  def succeed(result: U): Unit =
    value = result
    hasValue = true

/** For what can be reached only from inside a scope. */
private[scala] def currentJob(): Job = currentOwner() match
  case job: Job => job
  case _ => panic("deadlock: a wait outside any task")

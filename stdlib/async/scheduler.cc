// Which task runs next.
//
// Tasks run in the order in which they became ready, whatever their scopes. Yet a task may be resumed only by the call
// of its own scope, since only that call shows that the task's capabilities are alive. So there is one queue of pure
// records, and control travels along the tree of scopes to the one that owns its head:
//
//     outer scope ── task a                  The head is b, and `outer` has control. It resumes h, the *host* in which
//                 └─ task h ── inner scope   `inner` is parked. `inner` sees that b is its own, and resumes it.
//                              └─ task b     Then the head is a, so `inner` parks again: it suspends h.
//
// A scope inside a suspended generator is *frozen*: it is neither parked nor running, and nobody has told it so. Control
// cannot reach it. The outermost scope finds that out, and moves the task from the queue to the frozen scope, which puts
// it back if it ever runs again.

private[scala] object Scheduler:
  val ready = new Fifo[Job]
  var deadlocks = 0
  /** How many times a task has been set aside. */
  var setAsides = 0L

/** The tasks of one scope. */
private[scala] sealed abstract class Group:
  var alive = 0
  /** How many of its tasks expect something from outside. */
  var expectingOutside = 0
  /** In the order of their forks. Those that have finished are dropped now and then. */
  private val jobs = new Fifo[Job]
  private var cancelledAt = -1
  /** The scope that it was started in. */
  val parent: Option[Group] = currentGroup()
  /** While it is parked. */
  var host: Option[Job] = None
  /** The latest of the sweeps that found it not to be frozen. */
  var reachedAt = 0L
  /** A ready task of a scope inside, and the task of this scope that leads to it. */
  private var route: Option[(Job, Job)] = None
  /** The latest comes first. */
  private var setAside: List[Job] = Nil
  private var setAsidesSeen = 0L

  final def isAlive: Boolean = alive > 0

  protected final def enrol(job: Job): Unit =
    if jobs.length > 2 * alive + 16 then dropFinished()
    jobs.addLast(job)
    alive += 1
    if cancelledAt >= 0 then job.cancel()

  /** They unwind before any other task runs, so that nothing overtakes a failure or a race's result on its way out. */
  final def cancelAll(): Unit =
    host = None
    if cancelledAt != Scheduler.deadlocks then
      cancelledAt = Scheduler.deadlocks
      var index = 0
      while index < jobs.length do
        jobs(index).markCancelled()
        index += 1
      while index > 0 do
        index -= 1
        if jobs(index).needsToUnwind then jobs(index).wakeFirst()

  @cold private def dropFinished(): Unit =
    var left = jobs.length
    while left > 0 do
      val job = jobs.removeHead()
      if !job.isFinished then jobs.addLast(job)
      left -= 1

  /** Returns when it is the turn of one of its tasks, which it chooses. */
  protected final def awaitTurn(): Unit =
    Tickets.countTurn()
    val ready = Scheduler.ready
    if ready.length > 0 && setAsidesSeen == Scheduler.setAsides && (ready(0).group eq this) && ready(0).isReady then
      route = None
      ready.removeHead().choose()
    else if !findTurn() then awaitTurn()

  @noinline private def findTurn(): Boolean =
    val ready = Scheduler.ready
    if setAsidesSeen != Scheduler.setAsides then
      takeBack()
      // A scope around this one may have been frozen too.
      park()
      false
    else if ready.length == 0 then { idle(); false }
    else if !ready(0).isReady then { ready.removeHead(); false }
    else
      val step = stepTowards(ready(0))
      if step.group eq this then
        route = None
        step.choose()
      else if !park() then step.group.putAside(ready.removeHead())
      step.group eq this

  final def putAside(job: Job): Unit =
    setAside ::= job
    Scheduler.setAsides += 1L

  private def takeBack(): Unit =
    setAsidesSeen = Scheduler.setAsides
    setAside.foreach[Unit](job => Scheduler.ready.addFirst(job))
    setAside = Nil

  /** The task of this scope that `job` is inside, or else the outermost that it is known to be inside. The scopes on
    * the way remember their step, so that they need not each walk the same hosts.
    */
  private def stepTowards(job: Job): Job = route match
    case Some((target, step)) if target eq job => step
    case _ =>
      var step = job
      while step.group.host.nonEmpty do
        step = step.group.host.get
        step.group.route = Some[(Job, Job)]((job, step))
      step

  /** Lets the scope around this one have control, if there is one. */
  private def park(): Boolean = currentOwner() match
    case job: Job =>
      host = Some[Job](job)
      if expectingOutside > 0 then job.pauseForOutside(NoWait) else job.pause(NoWait)
      host = None
      true
    case _ => false

  /** No task is ready. What a frozen one waits for does not count, since it could not go on. Once any has been set
    * aside, only the outermost scope blocks, so that each on the way can take its own back.
    */
  private def idle(): Unit =
    if expectingOutside > 0 && (Scheduler.setAsides == 0L || !isInTask) then Tickets.block()
    else if !park() then
      Scheduler.deadlocks += 1
      panic("deadlock: every task waits, and nothing can wake one")

private[scala] final class GroupOf[F] extends Group:
  var chosen: JobOf[F] = uninitialized
  private var hasStarted = false

  /** The scope's body, which runs at once. */
  def addFirst(job: JobOf[F]): Unit =
    chosen = job
    enrol(job)

  def add(job: JobOf[F]): Unit =
    Sweeper.noteFork()
    enrol(job)
    Scheduler.ready.addLast(job)

  def next(): JobOf[F] =
    if hasStarted then awaitTurn() else hasStarted = true
    chosen

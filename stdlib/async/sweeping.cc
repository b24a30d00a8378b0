// Keeps the scheduler's tables from holding on to what can no longer run.
//
// The queue may be full of tasks that were cancelled before their turn, and both it and the tickets of tasks in frozen
// scopes, whose generators may have been dropped. Turns would clear the queue, but a task need never wait. So whenever
// the tables have doubled, the former are removed, and the latter are handed to their own scopes, to be collected with them.

private[scala] object Sweeper:
  private var sweeps = 0L
  private var threshold = 64

  def noteFork(): Unit = if Scheduler.ready.length + Tickets.count > threshold then sweep()

  @cold private def sweep(): Unit =
    sweeps += 1L
    val depth = markRunning(currentGroup(), 0)
    Tickets.interruptWhere(job => frozenAround(job.group).nonEmpty)
    var left = Scheduler.ready.length
    while left > 0 do
      val job = Scheduler.ready.removeHead()
      if job.isReady then frozenAround(job.group).fold[Unit](Scheduler.ready.addLast(job))(_.putAside(job))
      left -= 1
    threshold = 2 * (Scheduler.ready.length + Tickets.count) + depth + Tickets.capacity / 8 + 64

  /** A scope that has moved with its generator still names its first parent. Its new one is then taken to be frozen,
    * which changes only the order in which tasks run.
    */
  private def markRunning(group: Option[Group], count: Int): Int = group match
    case Some(group) =>
      group.reachedAt = sweeps
      markRunning(group.parent, count + 1)
    case None => count

  /** The frozen scope in which this one is parked, or which it is. */
  private def frozenAround(group: Group): Option[Group] =
    var outer = group
    while outer.reachedAt != sweeps && outer.host.nonEmpty do outer = outer.host.get.group
    if outer.reachedAt != sweeps then Some[Group](outer)
    else
      var inner = group
      while inner ne outer do
        inner.reachedAt = sweeps
        inner = inner.host.get.group
      None

private[scala] def currentGroup(): Option[Group] = currentOwner() match
  case job: Job => Some[Group](job.group)
  case _ => None

// Tasks that wait for the world outside. The runtime gives each such wait a ticket, and says which tickets are due.

@primitive("WaitPoll") private[scala] def pollWaits(): Unit
@primitive("WaitBlock") private[scala] def blockOnWaits(): Unit
@primitive("WaitNext") private[scala] def nextDueTicket(): Int
@primitive("WaitEnd") private[scala] def endWait(ticket: Int): Boolean

private[scala] object Tickets:
  /** What an attempt gives in place of a ticket, if it succeeded. */
  def Done: Int = -1

  private var holders = Array.fill[Option[TicketWait]](16)(None)
  private var turnsUntilPoll = 0
  var count = 0

  def capacity: Int = holders.length

  /** It may return before the wait is over. */
  def await(job: Job, ticket: Int): TicketWait =
    if ticket >= holders.length then grow(ticket * 2)
    val wait = new TicketWait(job, ticket)
    holders(ticket) = Some[TicketWait](wait)
    count += 1
    job.pauseForOutside(wait)
    if !wait.isAbandoned then wait.hasExpired = end(ticket)
    wait

  def end(ticket: Int): Boolean =
    holders(ticket) = None
    count -= 1
    endWait(ticket)

  def interruptWhere(test: Job => Boolean): Unit =
    holders.foreach[Unit](_.foreach[Unit](wait => if test(wait.job) then { wait.abandon(); wait.job.wake() }))

  @cold private def grow(length: Int): Unit =
    val known = holders
    holders = Array.tabulate[Option[TicketWait]](length)(ticket => if ticket < known.length then known(ticket) else None)

  /** Polls once in each round of the ready tasks, so that those which keep each other busy starve nobody. */
  def countTurn(): Unit =
    if count > 0 then
      turnsUntilPoll -= 1
      if turnsUntilPoll < 0 then
        pollWaits()
        wakeDue()

  def block(): Unit =
    blockOnWaits()
    wakeDue()

  private def wakeDue(): Unit =
    var ticket = nextDueTicket()
    while ticket >= 0 do
      holders(ticket).get.job.wake()
      ticket = nextDueTicket()
    turnsUntilPoll = Scheduler.ready.length

private[scala] final class TicketWait(val job: Job, ticket: Int) extends Wait:
  var isAbandoned = false
  var hasExpired = false

  override def abandon(): Unit =
    if !isAbandoned then Tickets.end(ticket)
    isAbandoned = true

// Tasks that wait for the world outside. The runtime gives each such wait a ticket, and says which tickets are due.

@primitive("WaitPoll") private[scala] def pollWaits(): Unit
@primitive("WaitBlock") private[scala] def blockOnWaits(): Unit
@primitive("WaitNext") private[scala] def nextDueTicket(): Int
@primitive("WaitEnd") private[scala] def endWait(ticket: Int): Boolean

private[scala] object Tickets:
  /** What an attempt gives in place of a ticket, if it succeeded. */
  def Done: Int = -1

  private var holders = new Array[Job](16)
  private var count = 0
  private var turnsUntilPoll = 0

  /** Gives `false` if the wait's time ran out. */
  def await(job: Job, ticket: Int): Boolean =
    if ticket >= holders.length then holders = holders.resized(ticket * 2)
    holders(ticket) = job
    count += 1
    job.pauseForOutside(new TicketWait(ticket))
    !end(ticket)

  def end(ticket: Int): Boolean =
    holders.unset(ticket)
    count -= 1
    endWait(ticket)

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
      holders(ticket).wake()
      ticket = nextDueTicket()
    turnsUntilPoll = Scheduler.ready.length

private[scala] final class TicketWait(ticket: Int) extends Wait:
  override def abandon(): Unit = Tickets.end(ticket)

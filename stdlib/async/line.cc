// Tasks that wait in line, at a channel or for another task to end.

/** A wait that is under way. */
private[scala] class Wait:
  /** Its task has been cancelled, so nothing may wake it from this wait. */
  def abandon(): Unit = ()

private[scala] object NoWait extends Wait

/** One task's place in a line, with the value that it brings or is given. */
private[scala] final class Place[T](line: Line[T]) extends Wait:
  var job: Job = uninitialized
  var value: T = uninitialized
  /** For a receiver, how many values had been handed over before this one. */
  var serial = 0L
  var isServed = false
  var isInUse = true
  var before: Place[T] = this
  var after: Place[T] = this

  def leave(): Unit =
    before.after = after
    after.before = before
    before = this
    after = this

  override def abandon(): Unit =
    leave()
    isInUse = false
    if isServed then line.lose(this)

/** The places form a ring, so that a cancelled task leaves in constant time. */
private[scala] class Line[T]:
  private val end = new Place[T](this)
  /** Most lines have one task at a time, which then waits without allocating. */
  private var latest: Place[T] = end

  final def nonEmpty: Boolean = end.after ne end

  final def newPlace(): Place[T] =
    if latest.isInUse then latest = new Place[T](this)
    latest.isInUse = true
    latest.isServed = false
    latest

  /** Gives `false` if the line was dismissed. */
  final def waitAt(place: Place[T]): Boolean =
    val job = currentJob()
    place.job = job
    place.before = end.before
    place.after = end
    end.before.after = place
    end.before = place
    job.pause(place)
    place.isInUse = false
    place.isServed

  /** Wakes the first in line, and gives its place. */
  final def serve(): Place[T] =
    val place = end.after
    place.leave()
    place.isServed = true
    place.job.wake()
    place

  final def dismiss(): Unit = while nonEmpty do serve().isServed = false

  /** The task was cancelled after it had been served, and before its turn. */
  def lose(place: Place[T]): Unit = ()

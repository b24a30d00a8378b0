// Passing values between tasks.

/** A queue between the tasks of a scope. Those that wait at it are served in the order in which they came. */
final class Channel[T] private[scala] (capacity: Int):
  this: Channel[T]^ =>

  private val state = new ChannelState[T](capacity)

  /** Waits until there is room or a receiver. Panics if the channel is closed, or is closed meanwhile. */
  def send(value: T): Unit = if !state.put(value) then illegalState("send on a closed channel")

  /** Waits for a value. It gives `None` once the channel is closed and empty. */
  def receive(): Option[T] = if state.take() then Some[T](state.taken) else None

  /** Says that nothing more will be sent. What the channel holds can still be received. Closing again does nothing. */
  def close(): Unit = state.close()

  /** Receives values as they are needed, until the channel is closed and empty. */
  def iterator: Iterator[T]^{this} = new Receiving[T](state)

/** Tasks wait to receive only while the buffer is empty, and to send only while it is full. */
private[scala] final class ChannelState[T](capacity: Int):
  private val buffer = new Fifo[T]
  private val senders = new Line[T]
  private val receivers = new Receivers[T](this)
  private var isClosed = false
  /** What cancelled receivers had been handed, in the order in which it was sent. It comes before the buffer. */
  private val givenBack = new Fifo[GivenBack[T]]
  private var handedOver = 0L
  /** What the latest `take` took. */
  var taken: T = uninitialized

  /** Whether the value was accepted. */
  def put(value: T): Boolean =
    if isClosed then false
    else if receivers.nonEmpty then { handOver(value, handedOver); handedOver += 1L; true }
    else if buffer.length < capacity then { buffer.addLast(value); true }
    else
      val place = senders.newPlace()
      place.value = value
      senders.waitAt(place)

  /** Whether there was a value. */
  def take(): Boolean =
    if givenBack.length > 0 then { taken = givenBack.removeHead().value; true }
    else if buffer.length > 0 then
      taken = buffer.removeHead()
      if senders.nonEmpty then buffer.addLast(senders.serve().value)
      true
    else if senders.nonEmpty then { taken = senders.serve().value; true }
    else if isClosed then false
    else
      val place = receivers.newPlace()
      receivers.waitAt(place) && { taken = place.value; true }

  def close(): Unit =
    isClosed = true
    receivers.dismiss()
    senders.dismiss()

  private def handOver(value: T, serial: Long): Unit =
    val place = receivers.serve()
    place.value = value
    place.serial = serial

  def giveBack(item: GivenBack[T]): Unit =
    if receivers.nonEmpty then handOver(item.value, item.serial)
    else
      var index = givenBack.length
      givenBack.addLast(item)
      while index > 0 && givenBack(index - 1).serial > item.serial do
        givenBack(index) = givenBack(index - 1)
        index -= 1
      givenBack(index) = item

private[scala] final class GivenBack[T](val value: T, val serial: Long)

private[scala] final class Receivers[T](state: ChannelState[T]) extends Line[T]:
  override def lose(place: Place[T]): Unit = state.giveBack(new GivenBack[T](place.value, place.serial))

private[scala] final class Receiving[T](state: ChannelState[T]) extends Iterator[T]:
  private var ahead: T = uninitialized
  private var isAhead = false

  def hasNext: Boolean =
    if !isAhead && state.take() then
      ahead = state.taken
      isAhead = true
    isAhead

  def next(): T =
    if !hasNext then exhausted()
    isAhead = false
    ahead

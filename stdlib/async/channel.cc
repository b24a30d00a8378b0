// Passing values between tasks.

/** A queue between the tasks of a scope. Those that wait at it are served in the order in which they came. */
final class Channel[T] private[scala] (capacity: Int):
  this: Channel[T]^ =>

  private val state = new ChannelState[T](capacity)

  /** Waits until there is room or a receiver. Panics if the channel is closed, or is closed meanwhile. */
  def send(value: T): Unit = if !state.put(value) then illegalState("send on a closed channel")

  /** Waits for a value. It gives `None` once the channel is closed and empty. */
  def receive(): Option[T] = state.take()

  /** Says that nothing more will be sent. What the channel holds can still be received. Closing again does nothing. */
  def close(): Unit = state.close()

  /** Receives values as they are needed, until the channel is closed and empty. */
  def iterator: Iterator[T]^{this} = new Receiving[T](state)

/** Tasks wait to receive only while the buffer is empty, and to send only while it is full. */
private[scala] final class ChannelState[T](capacity: Int):
  private val buffer = new mutable.ArrayDeque[T](capacity.min(16))
  private val senders = new Place[T]
  private val receivers = new Place[T]
  private var isClosed = false
  /** How many values at the front of the buffer have been given back. */
  private var givenBack = 0

  /** Whether the value was accepted. */
  def put(value: T): Boolean =
    if isClosed then false
    else if receivers.hasOthers then { receivers.serveNext(Some[T](value)); true }
    else if buffer.length < capacity then { buffer.addLast(value); true }
    else senders.queueUp(new Place[T], Some[T](value)).isEmpty

  def take(): Option[T] =
    if buffer.length > 0 then
      val value = buffer.removeHead()
      if givenBack > 0 then givenBack -= 1
      if senders.hasOthers && buffer.length < capacity then buffer.addLast(senders.serveNext(None).get)
      Some[T](value)
    else if senders.hasOthers then senders.serveNext(None)
    else if isClosed then None
    else receivers.queueUp(new ReceiverPlace[T](this), None)

  def close(): Unit =
    isClosed = true
    receivers.dismissAll()
    senders.dismissAll()

  def giveBack(value: T): Unit =
    if receivers.hasOthers then receivers.serveNext(Some[T](value))
    else
      buffer.insert(givenBack, value)
      givenBack += 1

/** A task may be cancelled after it has been handed a value and before its turn. The value then goes to the next. */
private[scala] final class ReceiverPlace[T](state: ChannelState[T]) extends Place[T]:
  override def abandon(): Unit =
    super.abandon()
    held.foreach[Unit](state.giveBack)

private[scala] final class Receiving[T](state: ChannelState[T]) extends Iterator[T]:
  private var ahead: Option[T] = None

  def hasNext: Boolean =
    if ahead.isEmpty then ahead = state.take()
    ahead.nonEmpty

  def next(): T =
    if !hasNext then Iterator.empty[T].next()
    val value = ahead.get
    ahead = None
    value

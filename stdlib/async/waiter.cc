// What the platform knows of tasks. A program without tasks has no `Waiter`, and so none of the code behind it.

private[scala] trait Waiter:
  /** Whether it has been cancelled, and is running its `finally` blocks. */
  def isUnwinding: Boolean
  def sleep(clock: Clock, millis: Long): Unit
  def await(handle: Handle, need: Int): Boolean

private[scala] def withWaiter[T](inTask: Waiter => T)(otherwise: => T): T = currentOwner() match
  case task: Waiter => inTask(task)
  case _ => otherwise

private[scala] def isInTask: Boolean = withWaiter[Boolean](_ => true)(false)

/** What a task can wait for on a handle. A number that is not negative is a count of bytes to read. */
private[scala] object Need:
  def Character: Int = -1
  def Line: Int = -2
  def Text: Int = -3
  def Client: Int = -4
  def Opened: Int = -5
  def Room: Int = -6
  def Sent: Int = -7
  def Closing: Int = -8

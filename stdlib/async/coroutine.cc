// Coroutines: a fiber, and the values that pass in and out of it.

/** A computation that can stop in the middle, hand out an `Out`, and go on with an `In`. A throw, a break or a panic
  * finishes it, and leaves through the call that resumed it. One that is dropped never runs again. */
final class Coroutine[-In, +Out, +R] private[scala] (fiber: Fiber^, exchange: Exchange[In, Out, R]):
  this: Coroutine[In, Out, R]^ =>

  /** Runs the body until it suspends or ends. Panics if the coroutine has been started before. */
  def start(): Coroutine.Step[Out, R] =
    if !fiber.isFresh then refuse("a coroutine is started twice")
    step()

  /** Goes on from the latest suspension, which gives `value`. Panics unless the coroutine is suspended. */
  def resume(value: In): Coroutine.Step[Out, R] =
    if fiber.isFresh || fiber.isFinished then refuse("a coroutine is resumed before it is started")
    exchange.in = value
    step()

  /** Unwinds it from where it is suspended. Its `finally` blocks run, and no `catch` in it does. A `suspend` in such a
    * block ends that block. Does nothing if the coroutine has finished, and panics if it is running. */
  def close(): Unit = fiber.unwind()

  /** Whether it has ended, in whatever way, or has been closed. */
  def isDone: Boolean = fiber.isFinished

  private def refuse(cause: String): Nothing =
    illegalState(if fiber.isFinished then "a coroutine is resumed after it has finished" else cause)

  private def step(): Coroutine.Step[Out, R] =
    if fiber.resume() then Coroutine.Step.Suspended[Out, R](exchange.out) else Coroutine.Step.Done[Out, R](exchange.result)

object Coroutine:
  /** Runs nothing until `start`. */
  def apply[In, Out, R](body: Handle[In, Out] => R): Coroutine[In, Out, R]^{body} =
    val exchange = new Exchange[In, Out, R]
    val fiber = newFiber(suspender => exchange.result = body(new Handle[In, Out](suspender, exchange)))
    new Coroutine[In, Out, R](fiber, exchange)

  /** The permission to suspend one coroutine, from any depth of calls and of other coroutines inside it. */
  @capability final class Handle[+In, -Out] private[scala] (suspender: Suspender, mailbox: Mailbox[In, Out]):
    /** Makes the pending `start` or `resume` give `Suspended(value)`, and gives the argument of the next `resume`. */
    def suspend(value: Out): In =
      mailbox.out = value
      suspender.suspend()
      mailbox.in

  /** How far a `start` or a `resume` has come. */
  enum Step[+Out, +R]:
    case Suspended(value: Out)
    case Done(result: R)

private[scala] class Mailbox[In, Out]:
  var in: In = uninitialized
  var out: Out = uninitialized

private[scala] final class Exchange[In, Out, R] extends Mailbox[In, Out]:
  var result: R = uninitialized

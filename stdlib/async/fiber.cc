// The primitives behind coroutines, generators and tasks. They pass control, and the library passes the values.

/** A stack of its own, on which a function can stop and go on. */
@builtin @capability private[scala] final class Fiber:
  /** Starts or continues it, and gives whether it has suspended. A throw or a panic leaves it through this call. */
  @primitive("FiberResume") def resume(): Boolean
  /** Continues it by running its `finally` blocks. One of them may call `suspendOwner`, and then this gives true. */
  @primitive("FiberUnwind") def unwind(): Boolean
  @primitive("FiberSetOwner") def setOwner(owner: AnyRef): Unit
  @primitive("FiberStatus") def status: Int

  def isFresh: Boolean = status == 0
  def isFinished: Boolean = status == 2

@builtin @capability private[scala] final class Suspender:
  @primitive("FiberSuspend") def suspend(): Unit

@primitive("FiberNew") private[scala] def newFiber(body: Suspender => Unit): Fiber^{body}

@primitive("FiberOwner") private[scala] def ownerOrElse(default: AnyRef): AnyRef

/** The owner of the innermost running fiber that has one, or else the empty string. */
private[scala] def currentOwner(): AnyRef = ownerOrElse("")

/** Suspends that fiber, with all that run inside it. */
@primitive("FiberSuspendOwner") private[scala] def suspendOwner(): Unit

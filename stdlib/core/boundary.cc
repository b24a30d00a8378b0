// Leaving a block early.

/** `boundary { … }` gives the value of its body, or that of a `break` inside it. */
object boundary:
  /** The permission to leave one `boundary` with a `T`. */
  @builtin @capability final class Label[-T]

  @primitive("Boundary") def apply[T](body: Label[T] ?=> T): T

  /** Leaves the `boundary` that issued the label, running the `finally` blocks on the way. */
  def break[T](value: T)(using label: Label[T]): Nothing = breakTo[T](label, value)
  def break()(using label: Label[Unit]): Nothing = breakTo[Unit](label, ())

@primitive("Break") private[scala] def breakTo[T](label: boundary.Label[T], value: T): Nothing

// `scala.util.Using`.

/** Lends resources to a function, and closes them however it ends, the last one first. */
object Using:
  /** Gives a failure to open the resource, or of the function, as a `Failure`. */
  def apply[R <: AutoCloseable, A](open: CanThrow[Exception] ?=> R^)(body: R^ => CanThrow[Exception] ?=> A): Try[A] =
    Try[A](resource[R, A](open)(lent => body(lent)))

  def resource[R <: AutoCloseable, A](resource: R^)(body: R^ => A): A =
    try body(resource)
    finally resource.close()

  def resources[R1 <: AutoCloseable, R2 <: AutoCloseable, A](first: R1^, second: => R2^)(body: (R1^, R2^) => A): A =
    resource[R1, A](first)(one => resource[R2, A](second)(two => body(one, two)))

  def resources[R1 <: AutoCloseable, R2 <: AutoCloseable, R3 <: AutoCloseable, A](
      first: R1^, second: => R2^, third: => R3^)(body: (R1^, R2^, R3^) => A): A =
    resources[R1, R2, A](first, second)((one, two) => resource[R3, A](third)(three => body(one, two, three)))

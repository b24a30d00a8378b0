// The outcome of a computation that may throw or panic, as a value.

/** `Success(value)` or `Failure(exception)`. A method that takes a function and gives a `Try` catches that function's
  * panics. The function gets no capability to throw a checked exception: for that, use `flatMap` and another `Try`. */
sealed abstract class Try[+A]:
  /** If `ifSuccess` panics, `ifFailure` gets that exception. */
  final def fold[B](ifFailure: Exception => B, ifSuccess: A => B): B = this match
    case Success(value) => try ifSuccess(value) catch case NonFatal(exception) => ifFailure(exception)
    case Failure(exception) => ifFailure(exception)
  final def isSuccess: Boolean = choose[Boolean](e => false, a => true)
  final def isFailure: Boolean = !isSuccess
  /** Panics on a `Failure`, with its exception. */
  final def get: A = choose[A](e => panicWith(e, "get on a Failure: " + e), a => a)
  final def getOrElse[B >: A](default: => B): B = choose[B](e => default, a => a)
  final def orElse[B >: A](alternative: => Try[B]): Try[B] = if isSuccess then this else guardedTry[B](alternative)
  final def map[B](f: A => B): Try[B] = flatMap[B](a => new Success[B](f(a)))
  final def flatMap[B](f: A => Try[B]): Try[B] = transform[B](f, e => new Failure[B](e))
  final def flatten[B](using isTry: A <:< Try[B]): Try[B] = choose[Try[B]](e => new Failure[B](e), a => isTry(a))
  final def transform[B](ifSuccess: A => Try[B], ifFailure: Exception => Try[B]): Try[B] =
    guardedTry[B](choose[Try[B]](ifFailure, ifSuccess))
  final def filter(p: A => Boolean): Try[A] = flatMap[A](a => if p(a) then this else predicateFailed(a))
  final def withFilter(p: A => Boolean): Try[A] = filter(p)
  final def collect[B](pf: PartialFunction[A, B]^): Try[B] =
    flatMap[B](a => pf.unapply(a).fold[Try[B]](predicateFailed(a))(b => new Success[B](b)))
  final def foreach[U](f: A => U): Unit = toOption.foreach[U](f)
  final def recover[B >: A](pf: PartialFunction[Exception, B]^): Try[B] =
    transform[B](a => this, e => pf.unapply(e).fold[Try[B]](this)(b => new Success[B](b)))
  final def recoverWith[B >: A](pf: PartialFunction[Exception, Try[B]]^): Try[B] =
    transform[B](a => this, e => pf.unapply(e).getOrElse[Try[B]](this))
  /** The exception of a `Failure` as a `Success`. */
  final def failed: Try[Exception] = choose[Try[Exception]](
    e => new Success[Exception](e),
    a => new Failure[Exception](new UnsupportedOperationException("Success.failed")))
  final def toOption: Option[A] = toEither.toOption
  final def toEither: Either[Exception, A] =
    choose[Either[Exception, A]](e => new Left[Exception, A](e), a => new Right[Exception, A](a))

  private def choose[B](ifFailure: Exception => B, ifSuccess: A => B): B = this match
    case Success(value) => ifSuccess(value)
    case Failure(exception) => ifFailure(exception)

final case class Success[+A](value: A) extends Try[A]

final case class Failure[+A](exception: Exception) extends Try[A]

object Try:
  /** Runs `body` with the capability to throw any exception, and catches its panics too. */
  def apply[A](body: CanThrow[Exception] ?=> A): Try[A] =
    try new Success[A](body)
    catch case NonFatal(exception) => new Failure[A](exception)

private[scala] def guardedTry[A](body: => Try[A]): Try[A] =
  try body
  catch case NonFatal(exception) => new Failure[A](exception)

private[scala] def predicateFailed(value: Any): Try[Nothing] =
  new Failure[Nothing](new NoSuchElementException("Predicate does not hold for " + value))

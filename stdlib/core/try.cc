// The outcome of a computation that may throw, as a value.

/** `Success(value)` or `Failure(exception)`. It holds what was thrown with `throw`; a panic is never caught. */
sealed abstract class Try[+A]:
  final def fold[B](ifFailure: Exception => B, ifSuccess: A => B): B = this match
    case Success(value) => ifSuccess(value)
    case Failure(exception) => ifFailure(exception)
  final def isSuccess: Boolean = fold[Boolean](e => false, a => true)
  final def isFailure: Boolean = !isSuccess
  /** Panics on a `Failure`. */
  final def get: A = fold[A](e => panic("get on a Failure: " + e), a => a)
  final def getOrElse[B >: A](default: => B): B = fold[B](e => default, a => a)
  final def orElse[B >: A](alternative: => Try[B]): Try[B] = if isSuccess then this else alternative
  /** `f` does not get the capability to throw: for that, use `flatMap` and another `Try`. */
  final def map[B](f: A => B): Try[B] = flatMap[B](a => new Success[B](f(a)))
  final def flatMap[B](f: A => Try[B]): Try[B] = fold[Try[B]](e => new Failure[B](e), f)
  final def filter(p: A => Boolean): Try[A] =
    flatMap[A]: a =>
      if p(a) then this else new Failure[A](new NoSuchElementException("Predicate does not hold for " + a))
  final def foreach[U](f: A => U): Unit = toOption.foreach[U](f)
  final def recover[B >: A](pf: PartialFunction[Exception, B]^): Try[B] =
    fold[Try[B]](e => pf.lift(e).fold[Try[B]](this)(b => new Success[B](b)), a => this)
  final def recoverWith[B >: A](pf: PartialFunction[Exception, Try[B]]^): Try[B] =
    fold[Try[B]](e => pf.lift(e).getOrElse[Try[B]](this), a => this)
  final def toOption: Option[A] = toEither.toOption
  final def toEither: Either[Exception, A] =
    fold[Either[Exception, A]](e => new Left[Exception, A](e), a => new Right[Exception, A](a))

final case class Success[+A](value: A) extends Try[A]

final case class Failure[+A](exception: Exception) extends Try[A]

object Try:
  /** Runs `body` with the capability to throw any exception. */
  def apply[A](body: CanThrow[Exception] ?=> A): Try[A] =
    try new Success[A](body)
    catch case e: Exception => new Failure[A](e)

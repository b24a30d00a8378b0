// A value of one of two types.

/** `Left(value)` or `Right(value)`. `map` and its kin work on the right. */
sealed abstract class Either[+A, +B]:
  final def fold[C](ifLeft: A => C, ifRight: B => C): C = this match
    case Left(a) => ifLeft(a)
    case Right(b) => ifRight(b)
  final def isRight: Boolean = fold[Boolean](a => false, b => true)
  final def isLeft: Boolean = !isRight
  final def getOrElse[B1 >: B](default: => B1): B1 = fold[B1](a => default, b => b)
  final def orElse[A1, B1 >: B](alternative: => Either[A1, B1]): Either[A1, B1] =
    fold[Either[A1, B1]](a => alternative, b => new Right[A1, B1](b))
  final def map[C](f: B => C): Either[A, C] = this match
    case Left(a) => new Left[A, C](a)
    case Right(b) => new Right[A, C](f(b))
  final def flatMap[A1 >: A, C](f: B => Either[A1, C]): Either[A1, C] = this match
    case Left(a) => new Left[A1, C](a)
    case Right(b) => f(b)
  final def flatten[A1 >: A, C](using isEither: B <:< Either[A1, C]): Either[A1, C] = flatMap[A1, C](b => isEither(b))
  /** Turns a right value that fails the test into `Left(zero)`. */
  final def filterOrElse[A1 >: A](p: B => Boolean, zero: => A1): Either[A1, B] =
    if forall(p) then this else new Left[A1, B](zero)
  final def exists(p: B => Boolean): Boolean = fold[Boolean](a => false, p)
  final def forall(p: B => Boolean): Boolean = fold[Boolean](a => true, p)
  final def contains[B1 >: B](elem: B1): Boolean = exists(b => b == elem)
  final def foreach[U](f: B => U): Unit = toOption.foreach[U](f)
  final def swap: Either[B, A] = fold[Either[B, A]](a => new Right[B, A](a), b => new Left[B, A](b))
  /** The same value, with methods that work on the left. */
  final def left: LeftProjection[A, B] = new LeftProjection[A, B](this)
  final def right: RightProjection[A, B] = new RightProjection[A, B](this)
  final def joinRight[A1 >: A, C](using isEither: B <:< Either[A1, C]): Either[A1, C] = flatten[A1, C](using isEither)
  final def joinLeft[B1 >: B, C](using isEither: A <:< Either[C, B1]): Either[C, B1] =
    fold[Either[C, B1]](a => isEither(a), b => new Right[C, B1](b))
  final def toTry(using isException: A <:< Exception): Try[B] =
    fold[Try[B]](a => new Failure[B](isException(a)), b => new Success[B](b))
  final def toOption: Option[B] = fold[Option[B]](a => None, b => new Some[B](b))
  final def toSeq: Seq[B] = toOption.toList

final case class Left[+A, +B](value: A) extends Either[A, B]:
  def withRight[B1 >: B]: Either[A, B1] = this

final case class Right[+A, +B](value: B) extends Either[A, B]:
  def withLeft[A1 >: A]: Either[A1, B] = this

object Either:
  def cond[A, B](test: Boolean, right: => B, left: => A): Either[A, B] =
    if test then new Right[A, B](right) else new Left[A, B](left)
  extension [A](either: Either[A, A])
    /** The value, on whichever side. */
    def merge: A = either.fold[A](a => a, a => a)

/** What `Either.left` gives. */
final class LeftProjection[+A, +B] private[scala] (either: Either[A, B]):
  /** Panics on a `Right`. */
  def get: A = getOrElse[A](noSuchElement("left.get on a Right"))
  def getOrElse[A1 >: A](default: => A1): A1 = either.swap.getOrElse[A1](default)
  def map[C](f: A => C): Either[C, B] = either.swap.map[C](f).swap
  def flatMap[C, B1 >: B](f: A => Either[C, B1]): Either[C, B1] =
    either.fold[Either[C, B1]](f, b => new Right[C, B1](b))
  def exists(p: A => Boolean): Boolean = either.swap.exists(p)
  def forall(p: A => Boolean): Boolean = either.swap.forall(p)
  def foreach[U](f: A => U): Unit = either.swap.foreach[U](f)
  def toOption: Option[A] = either.swap.toOption
  def toSeq: Seq[A] = either.swap.toSeq

/** What `Either.right` gives. */
final class RightProjection[+A, +B] private[scala] (either: Either[A, B]):
  /** Panics on a `Left`. */
  def get: B = getOrElse[B](noSuchElement("right.get on a Left"))
  def getOrElse[B1 >: B](default: => B1): B1 = either.getOrElse[B1](default)
  def map[C](f: B => C): Either[A, C] = either.map[C](f)
  def flatMap[A1 >: A, C](f: B => Either[A1, C]): Either[A1, C] = either.flatMap[A1, C](f)
  def exists(p: B => Boolean): Boolean = either.exists(p)
  def forall(p: B => Boolean): Boolean = either.forall(p)
  def foreach[U](f: B => U): Unit = either.foreach[U](f)
  def toOption: Option[B] = either.toOption
  def toSeq: Seq[B] = either.toSeq

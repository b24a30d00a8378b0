// Optional values.

/** `Some(value)` or `None`. It converts to a `List` where an `Iterable` or another of its methods is needed. */
sealed abstract class Option[+A] extends IterableOnce[A]:
  final def isEmpty: Boolean = this match
    case Some(_) => false
    case _ => true
  final def isDefined: Boolean = !isEmpty
  final def nonEmpty: Boolean = !isEmpty
  /** Panics on `None`. */
  final def get: A = getOrElse[A](noSuchElement("None.get"))
  final def getOrElse[B >: A](default: => B): B = this match
    case Some(value) => value
    case _ => default
  final def orElse[B >: A](alternative: => Option[B]): Option[B] = if isEmpty then alternative else this
  final def fold[B](ifEmpty: => B)(f: A => B): B = this match
    case Some(value) => f(value)
    case _ => ifEmpty
  final def map[B](f: A => B): Option[B] = this match
    case Some(value) => new Some[B](f(value))
    case _ => None
  final def flatMap[B](f: A => Option[B]): Option[B] = this match
    case Some(value) => f(value)
    case _ => None
  final def flatten[B](using isOption: A <:< Option[B]): Option[B] = flatMap[B](inner => isOption(inner))
  final def collect[B](pf: PartialFunction[A, B]^): Option[B] = flatMap[B](pf.lift)
  final def filter(p: A => Boolean): Option[A] = if exists(p) then this else None
  final def filterNot(p: A => Boolean): Option[A] = if exists(p) then None else this
  final def find(p: A => Boolean): Option[A] = filter(p)
  final def exists(p: A => Boolean): Boolean = this match
    case Some(value) => p(value)
    case _ => false
  final def forall(p: A => Boolean): Boolean = isEmpty || exists(p)
  final def contains[B >: A](elem: B): Boolean = exists(value => value == elem)
  final def foreach[U](f: A => U): Unit = this match
    case Some(value) =>
      f(value)
      ()
    case _ => ()
  final def zip[B](that: Option[B]): Option[(A, B)] = flatMap[(A, B)](a => that.map[(A, B)](b => (a, b)))
  final def unzip[L, R](using isPair: A <:< (L, R)): (Option[L], Option[R]) =
    (map[L](pair => isPair(pair)._1), map[R](pair => isPair(pair)._2))
  final def unzip3[L, M, R](using isTriple: A <:< (L, M, R)): (Option[L], Option[M], Option[R]) =
    (map[L](x => isTriple(x)._1), map[M](x => isTriple(x)._2), map[R](x => isTriple(x)._3))
  final def withFilter(p: A => Boolean): Option[A] = filter(p)
  final def toRight[L](left: => L): Either[L, A] = fold[Either[L, A]](new Left[L, A](left))(a => new Right[L, A](a))
  final def toLeft[R](right: => R): Either[A, R] = fold[Either[A, R]](new Right[A, R](right))(a => new Left[A, R](a))
  final def toList: List[A] = fold[List[A]](Nil)(value => new ::[A](value, Nil))
  final def iterator: Iterator[A] = toList.iterator

final case class Some[+A](value: A) extends Option[A]

case object None extends Option[Nothing]

object Option:
  /** Always `Some`, since there is no null. */
  def apply[A](value: A): Option[A] = new Some[A](value)
  def empty[A]: Option[A] = None
  def when[A](condition: Boolean)(value: => A): Option[A] = if condition then new Some[A](value) else None
  def unless[A](condition: Boolean)(value: => A): Option[A] = when[A](!condition)(value)

// Partial functions.

/** A function that need not cover every argument. It is written `{ case … }`, or overrides `isDefinedAt` and `apply`. */
open class PartialFunction[-A, +B] private[scala] (written: (A, () -> Boolean) => Option[B], hasMethods: Boolean):
  this: PartialFunction[A, B]^ =>

  /** Is defined where `lift` gives a result. */
  def this(lift: A => Option[B]) = this((x: A, runsBody: () -> Boolean) => lift(x).filter(result => runsBody()), false)
  def this() = this((x: A, runsBody: () -> Boolean) => None, true)

  private[scala] final def cases(x: A, runsBody: () -> Boolean): Option[B] =
    if !hasMethods then written(x, runsBody) else if isDefinedAt(x) && runsBody() then new Some[B](apply(x)) else None

  /** Panics where it is not defined. */
  @abstractInScala def apply(x: A): B = written(x, () => true).getOrElse[B](panicAs("MatchError", "no case matches " + x, "" + x))
  /** Runs the patterns and the guards, but no body. */
  @abstractInScala def isDefinedAt(x: A): Boolean =
    var matches = false
    written(x, () => { matches = true; false })
    matches
  def lift: A ->{this} Option[B] = (x: A) => this.unapply(x)
  def unapply(x: A): Option[B] = cases(x, () => true)
  def applyOrElse[A1 <: A, B1 >: B](x: A1, default: A1 => B1): B1 = unapply(x).getOrElse[B1](default(x))
  def orElse[A1 <: A, B1 >: B](that: PartialFunction[A1, B1]^): PartialFunction[A1, B1]^{this, that} =
    partialFunction[A1, B1]: (x, runsBody) =>
      var matches = false
      val result = this.cases(x, () => { matches = true; runsBody() })
      if matches then result else that.cases(x, runsBody)
  def andThen[C](g: B => C): PartialFunction[A, C]^{this, g} =
    partialFunction[A, C]((x, runsBody) => this.cases(x, runsBody).map[C](g))
  /** Is defined where both are, so its `isDefinedAt` runs the body of this one. */
  def andThen[C](next: PartialFunction[B, C]^): PartialFunction[A, C]^{this, next} =
    partialFunction[A, C]((x, runsBody) => this.unapply(x).flatMap[C](result => next.cases(result, runsBody)))
  def compose[C](first: PartialFunction[C, A]^): PartialFunction[C, B]^{this, first} = first.andThen[B](this)
  def compose[C](g: C => A): PartialFunction[C, B]^{this, g} =
    partialFunction[C, B]((c, runsBody) => this.cases(g(c), runsBody))
  /** The function that passes the result on, if there is one, and says whether there was. */
  def runWith[U](action: B => U): A ->{this, action} Boolean = (x: A) => this.unapply(x).map[U](action).isDefined
  override def toString: String = "<function1>"

object PartialFunction:
  def empty[A, B]: PartialFunction[A, B] = partialFunction[A, B]((x, runsBody) => None)
  def fromFunction[A, B](f: A => B): PartialFunction[A, B]^{f} =
    partialFunction[A, B]((x, runsBody) => if runsBody() then new Some[B](f(x)) else None)
  /** False where `pf` is not defined. */
  def cond[A](x: A)(pf: PartialFunction[A, Boolean]^): Boolean = pf.unapply(x).contains[Boolean](true)
  def condOpt[A, B](x: A)(pf: PartialFunction[A, B]^): Option[B] = pf.unapply(x)

/** When a case matches, `cases` asks its second argument whether to run the body. It gives `None` unless one ran. */
private[scala] def partialFunction[A, B](cases: (A, () -> Boolean) => Option[B]): PartialFunction[A, B]^{cases} =
  new PartialFunction[A, B](cases, false)

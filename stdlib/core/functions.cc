// Combining functions.

type Function0[R] = () => R
type Function1[A, R] = A => R
type Function2[A, B, R] = (A, B) => R
type Function3[A, B, C, R] = (A, B, C) => R
type Function4[A, B, C, D, R] = (A, B, C, D) => R
type Function5[A, B, C, D, E, R] = (A, B, C, D, E) => R

extension [A, B](f: A => B)
  /** First this function, then `g`. */
  def andThen[C](g: B => C): A ->{f, g} C = (a: A) => g(f(a))
  /** First `g`, then this function. */
  def compose[C](g: C => A): C ->{f, g} B = (c: C) => f(g(c))

extension [A, B, R](f: (A, B) => R)
  def tupled: ((A, B)) ->{f} R = (t: (A, B)) => f(t._1, t._2)
  def curried: A ->{f} B ->{f} R = (a: A) => (b: B) => f(a, b)

extension [A, B, C, R](f: (A, B, C) => R)
  def tupled: ((A, B, C)) ->{f} R = (t: (A, B, C)) => f(t._1, t._2, t._3)
  def curried: A ->{f} B ->{f} C ->{f} R = (a: A) => (b: B) => (c: C) => f(a, b, c)

extension [A, B, C, D, R](f: (A, B, C, D) => R)
  def tupled: ((A, B, C, D)) ->{f} R = (t: (A, B, C, D)) => f(t._1, t._2, t._3, t._4)
  def curried: A ->{f} B ->{f} C ->{f} D ->{f} R = (a: A) => (b: B) => (c: C) => (d: D) => f(a, b, c, d)

extension [A, B, C, D, E, R](f: (A, B, C, D, E) => R)
  def tupled: ((A, B, C, D, E)) ->{f} R = (t: (A, B, C, D, E)) => f(t._1, t._2, t._3, t._4, t._5)

extension [A, B](f: A => Option[B])
  def unlift: PartialFunction[A, B]^{f} = new PartialFunction[A, B](f)

object Function:
  def const[A, B](result: A)(ignored: B): A = result
  /** Applies the functions from first to last. */
  def chain[A](steps: Seq[A -> A]): A -> A = (start: A) => steps.foldLeft[A](start)((value, step) => step(value))
  def uncurried[A, B, R](f: A => B => R): (A, B) ->{f} R = (a: A, b: B) => f(a)(b)
  def untupled[A, B, R](f: ((A, B)) => R): (A, B) ->{f} R = (a: A, b: B) => f((a, b))
  def tupled[A, B, R](f: (A, B) => R): ((A, B)) ->{f} R = (t: (A, B)) => f(t._1, t._2)
  def unlift[A, B](f: A => Option[B]): PartialFunction[A, B]^{f} = new PartialFunction[A, B](f)

// `scala.util.control.TailCalls`.
package control

/** Trampolines, for programs that come with them. Here every tail call takes constant stack without one. */
object TailCalls:
  /** It passes its result on by a tail call. */
  final class TailRec[+A] private[scala] (private[scala] val run: (A -> Unit) -> Unit):
    def map[B](f: A -> B): TailRec[B] = flatMap[B](a => done[B](f(a)))
    def flatMap[B](f: A -> TailRec[B]): TailRec[B] = new TailRec[B](next => run(a => f(a).run(next)))
    def result: A =
      var outcome: Option[A] = None
      run(a => outcome = Some(a))
      outcome.get

  def done[A](result: A): TailRec[A] = new TailRec[A](next => next(result))
  def tailcall[A](rest: -> TailRec[A]): TailRec[A] = new TailRec[A](next => rest.run(next))

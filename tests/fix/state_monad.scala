final case class State[S, +A](run: S => (S, A)):
  def map[B](f: A => B): State[S, B] = flatMap(a => State.pure(f(a)))
  def flatMap[B](f: A => State[S, B]): State[S, B] = State: before =>
    val (between, a) = run(before)
    f(a).run(between)

object State:
  def pure[S, A](value: A): State[S, A] = State(s => (s, value))
  def get[S]: State[S, S] = State(s => (s, s))
  def modify[S](change: S => S): State[S, Unit] = State(s => (change(s), ()))
  def traverse[S, A, B](items: List[A])(f: A => State[S, B]): State[S, List[B]] = items match
    case Nil => pure(Nil)
    case first :: rest => for b <- f(first); bs <- traverse(rest)(f) yield b :: bs

type Counter[A] = State[Int, A]

def label(name: String): Counter[String] =
  for n <- State.get[Int]; _ <- State.modify[Int](_ + 1) yield s"$name$n"

def report(labels: List[String]) = labels.foreach(println)

@main def number(): Unit = report(State.traverse(List("a", "b"))(label).run(7)._2)
// out: a7
// out: b8

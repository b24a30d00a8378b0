case class State[S, +A](run: S -> (S, A)):
  def map[B](f: A -> B): State[S, B] = flatMap(a => State(s => (s, f(a))))
  def flatMap[B](f: A -> State[S, B]): State[S, B] = State: s =>
    val (next, a) = run(s)
    f(a).run(next)

val tick: State[Int, Int] = State(n => (n + 1, n))

class Upto(limit: Int, keep: Int => Boolean):
  def withFilter(test: Int => Boolean): Upto^{this, test} = Upto(limit, n => keep(n) && test(n))
  def foreach(body: Int => Unit): Unit = (1 to limit).filter(keep).foreach(body)

def main(using Console): Unit =
  val labels = for a <- tick; _ <- tick; b <- tick yield s"$a-$b"
  println(labels.run(5))  // out: (8,5-7)
  for n <- Upto(6, _ => true) if n % 2 == 0 do print(n)
  println()               // out: 246

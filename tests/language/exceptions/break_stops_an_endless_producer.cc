trait Source[+A]:
  def foreach(f: A => Unit): Unit
  def map[B](f: A => B): Source[B]^{this, f} = Source(emit => foreach(a => emit(f(a))))
  def flatMap[B](f: A => Source[B]^): Source[B]^{this, f} = Source(emit => for a <- this; b <- f(a) do emit(b))
  def withFilter(test: A => Boolean): Source[A]^{this, test} = Source(emit => foreach(a => if test(a) then emit(a)))

  def take(n: Int): Source[A]^{this} = Source: emit =>
    var left = n
    boundary:
      foreach: a =>
        emit(a)
        left -= 1
        if left == 0 then boundary.break()

object Source:
  def apply[A](run: (A => Unit) => Unit): Source[A]^{run} = new Source[A] { def foreach(f: A => Unit) = run(f) }
  def from(n: Int): Source[Int] = Source(Iterator.from(n).foreach)
  def upTo(n: Int): Source[Int] = Source((1 to n).foreach)

def main(using Console): Unit =
  val triples =
    for c <- Source.from(1); b <- Source.upTo(c); a <- Source.upTo(b) if a * a + b * b == c * c
    yield { print("found "); (a, b, c) }
  triples.take(2).foreach(println)
// out: found (3,4,5)
// out: found (6,8,10)

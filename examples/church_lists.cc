// Lists made of nothing but functions: a list is its own right fold. The types show capture tunnelling. A list of
// closures that use the console is itself pure, and the console is charged only where an element is taken out and run.

type Step[T, R] = T => R => R
type Chain[T] = [R] -> (step: Step[T, R]) -> R ->{step} R

def empty[T]: Chain[T] = [R] => (step: Step[T, R]) => (start: R) => start

def prepend[T](head: T, tail: Chain[T]): Chain[T] =
  [R] => (step: Step[T, R]) => (start: R) => step(head)(tail[R](step)(start))

/** `f` may have any effect, yet the result is pure: the fold has run by the time `map` returns. */
def map[A, B](chain: Chain[A])(f: A => B): Chain[B] =
  chain[Chain[B]](head => tail => prepend(f(head), tail))(empty[B])

def length[T](chain: Chain[T]): Int = chain[Int](_ => count => count + 1)(0)

def main(using console: Console): Unit =
  val names = prepend("fold", prepend("right", empty[String]))
  val greetings = map[String, () ->{console} Unit](names)(name => () => println(name))

  // Counting opens no element, so this closure can have a pure type.
  val count: () -> Int = () => length(greetings)
  println(count())

  // Running them does, so this one cannot.
  val run: () ->{console} Unit = () => greetings[Unit](greet => _ => greet())(())
  run()

// out: 2
// out: right
// out: fold

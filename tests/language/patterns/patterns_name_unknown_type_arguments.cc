sealed trait Job[+A]:
  def andThen[B](next: A -> Job[B]): Job[B] = Chain(this, next)
case class Done[A](value: A) extends Job[A]
case class Chain[A, B](first: Job[A], next: A -> Job[B]) extends Job[B]

def run[A](job: Job[A]): A = job match
  case Done(value) => value
  case Chain(first, next) => first match
    case Done(value) => run(next(value))
    case Chain(earlier, middle) => run(earlier.andThen(x => middle(x).andThen(next)))

def firstStep[A](job: Job[A]) = job match
  case Chain(first, _) => first
  case done => done

def main(using Console): Unit =
  val job = Done(2).andThen(n => Done(n.toString)).andThen(text => Done(text + "!"))
  println(run(job)) // out: 2!
  println(run(firstStep(job))) // out: 2

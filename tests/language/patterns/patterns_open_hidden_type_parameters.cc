enum Task[+A]:
  case Done(value: A)
  case Later(resume: () -> Task[A])
  case Chain[B, +C](first: Task[B], next: B -> Task[C]) extends Task[C]

  def flatMap[B](f: A -> Task[B]): Task[B] = Chain(this, f)
  def map[B](f: A -> B): Task[B] = flatMap(a => Done(f(a)))

import Task.*

def run[A](task: Task[A]): A = task match
  case Done(value) => value
  case Later(resume) => run(resume())
  case Chain(first, next) => first match
    case Done(value) => run(next(value))
    case Later(resume) => run(resume().flatMap(next))
    case Chain(inner, middle) => run(inner.flatMap(x => middle(x).flatMap(next)))

def fib(n: Int): Task[Int] =
  if n < 2 then Done(n)
  else for a <- Later(() => fib(n - 1)); b <- Later(() => fib(n - 2)) yield a + b

def main(using Console): Unit = println(run(fib(10)))  // out: 55

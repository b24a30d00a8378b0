enum Chain[+A]:
  case End
  case Link(head: () => A, tail: () => Chain[A])

  def map[B](f: A => B): Chain[B] = this match
    case End => End
    case Link(h, t) => Chain.link(f(h()), t().map(f))
  def filter(keep: A => Boolean): Chain[A] = this match
    case End => End
    case Link(h, t) => if keep(h()) then Chain.link(h(), t().filter(keep)) else t().filter(keep)
  def take(n: Int): List[A] = this match
    case Link(h, t) if n > 0 => h() :: t().take(n - 1)
    case _ => Nil
  def foreach(action: A => Unit): Unit = this match
    case Link(h, t) => action(h()); t().foreach(action)
    case End => ()

object Chain:
  def link[A](head: => A, tail: => Chain[A]): Chain[A] =
    lazy val first = head
    lazy val rest = tail
    Link(() => first, () => rest)
  def iterate[A](start: A)(step: A => A): Chain[A] = link(start, iterate(step(start))(step))

def sieve(numbers: Chain[Int]): Chain[Int] = numbers match
  case Chain.Link(h, t) => Chain.link(h(), sieve(t().filter(_ % h() != 0)))
  case Chain.End => Chain.End

@main def primes(): Unit =
  println(sieve(Chain.iterate(2)(_ + 1)).map(_ * 10).take(4)) // out: List(20, 30, 50, 70)
  Chain.link(1, Chain.End).foreach(n => println(n)) // out: 1

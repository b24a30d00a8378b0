// Section 1: the ordinary signature of `map` serves pure, printing and throwing functions alike.
class Odd extends Exception

enum Chain[+A]:
  case End
  case Link(item: A, rest: Chain[A])

  def map[B](f: A => B): Chain[B] = this match
    case End => End
    case Link(item, rest) => Link(f(item), rest.map(f))

def half(n: Int): Int throws Odd = if n % 2 == 0 then n / 2 else throw Odd()

def main(using Console): Unit =
  val chain = Chain.Link(4, Chain.Link(6, Chain.End))
  val pure: () -> Chain[Int] = () => chain.map(_ + 1)
  println(pure())                                                  // out: Link(5,Link(7,End))
  println(chain.map(n => { print(n); n }))                         // out: 46Link(4,Link(6,End))
  println(try chain.map(half) catch case Odd => "odd")             // out: Link(2,Link(3,End))
  println(try chain.map(half).map(half) catch case Odd => "odd")   // out: odd

enum Eq[A, B] { case Refl[X]() extends Eq[X, X] }
enum Sub[-A, +B] { case Refl[X]() extends Sub[X, X] }
def flip[A, B](eq: Eq[A, B]): Eq[B, A] = eq match { case Eq.Refl() => Eq.Refl() }
def chain[A, B, C](ab: Eq[A, B], bc: Eq[B, C], a: A): C = (ab, bc) match { case (Eq.Refl(), Eq.Refl()) => a }
def inside[A](eq: Eq[List[A], List[Int]], a: A): Int = eq match { case _: Eq.Refl[?] => a + 1 }
def widen[A, B](sub: Sub[A, B], a: A): B = sub match { case Sub.Refl() => a }

enum Term[T]:
  case Num(n: Int) extends Term[Int]
  case Pair[A, B](a: Term[A], b: Term[B]) extends Term[(A, B)]
  case Lam[A, B](f: A -> Term[B]) extends Term[A -> B]
  case App[A, B](f: Term[A -> B], a: Term[A]) extends Term[B]
import Term.*
def run[T](term: Term[T]): T = term match
  case Num(n) => n
  case pair: Pair[a, b] => val first: a = run(pair.a); (first, run(pair.b))
  case Lam(f) => x => run(f(x))
  case App(f, a) => run(f)(run(a))
def left[B](term: Term[(Int, B)]): Int = term match { case Pair(a, _) => run(a) + 1; case _ => 0 }
def nested[T](term: Term[T], value: T): Int = term match { case Pair(Num(_), _) => value._1; case _ => 0 }
def numbers[T](terms: List[Term[T]]): List[T] = for case Num(n) <- terms yield n
def negated[T](terms: List[Term[T]]): List[T] = terms.collect { case Num(n) => -n }

sealed trait Reply[+T]
case class Many[+E](items: List[E]) extends Reply[List[E]]
def payload[T](reply: Reply[T]): T = reply match { case Many(items) => items }
def total(reply: Reply[List[Int]]): Int = reply match { case Many(items) => items.sum }

trait Named { def name: String }
case class Dog(name: String) extends Named
sealed trait Sink[-A]
object AnySink extends Sink[AnyRef]
def nameOf[A <: Named](sink: Sink[A], a: A): String = sink match { case AnySink => a.name }

sealed trait Route
case class Hop[+R <: Route](rest: R) extends Route
case class Ranked[R <: Ordered[R]](a: R, b: R) extends Route
def hops(route: Route): Int = route match { case Hop(rest) => 1 + hops(rest); case Ranked(a, b) => a.compare(b) }
class Rank(val n: Int) extends Ordered[Rank] { def compare(other: Rank) = n - other.n }

sealed trait Chain[+A]
case class Link[A](head: A, tail: Chain[A]) extends Chain[A]
case object End extends Chain[Nothing]
def firsts[A](chain: Chain[A]): Set[A] = chain match
  case Link(a, Link(b, _)) => val seen = Set(a); seen + b
  case _ => Set()

class Shown[T](val show: T -> String, val value: T)
def shown(any: AnyRef): String = any match { case s: Shown[?] => s.show(s.value); case _ => "" }

def main(using Console): Unit =
  println(chain(flip(Eq.Refl[Int]()), Eq.Refl[Int](), 1) + inside(Eq.Refl(), 1))  // out: 3
  println(widen[Int, Any](Sub.Refl[Int](), 2))  // out: 2
  val pair = Pair(Num(1), App(Lam((n: Int) => Num(n + 1)), Num(2)))
  println((run(pair), left(pair), nested(pair, (5, 6)), negated(numbers(List(Num(7))).map(Num(_)))))
  // out: ((1,3),2,5,List(-7))
  println((payload(Many(List("a"))), total(Many(List(1, 2)))))  // out: (List(a),3)
  println((nameOf(AnySink, Dog("Rex")), hops(Hop(Hop(Ranked(Rank(3), Rank(1)))))))  // out: (Rex,4)
  println((firsts(Link(1, Link(1, End))), shown(Shown[Int](_.toHexString, 255))))  // out: (Set(1),ff)

trait Base:
  def name: String = "Base"
  def make[X](x: X): Array[X] = Array(x)
  def pick(n: Int): String = "Base"
  override def toString = "base"
trait A extends Base:
  override def name = "A"
  override def make[X](x: X): Array[X] = ???
  def pick(text: String): String = "A"
trait B extends Base:
  override def name = "B"
  override def pick(n: Int) = "B"
  override def toString = "b"
trait Both extends A, B:
  def names = List(super[A].name, super[B].name, super.name, super[A].pick(1), super[A].pick(""), super[A].toString)
  def made = super[B].make(7L)
  class Inner { def name = Both.super[A].name }

// Its linearisation has `A` and `B` the other way round.
class Reversed extends B, A, Both
class Plain extends Both

def main(using Console): Unit =
  println(Plain().names) // out: List(A, B, B, Base, A, base)
  println(Reversed().names) // out: List(A, B, A, Base, A, base)
  val reversed = Reversed()
  println(reversed.made(0) + 1) // out: 8
  println(reversed.Inner().name) // out: A

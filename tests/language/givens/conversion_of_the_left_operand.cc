case class Halves(count: Int):
  def +(other: Halves): Halves = Halves(count + other.count)
  def <(other: Halves): Boolean = count < other.count

object Halves:
  given Conversion[Int, Halves] = whole => Halves(2 * whole)

def main(using Console): Unit =
  println(s"${1 + Halves(1)} ${1 < Halves(3)}") // out: Halves(3) true

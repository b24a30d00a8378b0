case class Halves(count: Int):
  def +(other: Halves): Halves = Halves(count + other.count)
  def <(other: Halves): Boolean = count < other.count

object Halves:
  given Conversion[Int, Halves] = whole => Halves(2 * whole)
  extension (factor: Long) def *(other: Halves): Long = factor * other.count
  implicit class Minuend(whole: Int):
    def -(other: Halves): Halves = Halves(2 * whole - other.count)

def main(using Console): Unit =
  println(s"${1 + Halves(1)} ${1 < Halves(3)}") // out: Halves(3) true
  println(s"${3L * Halves(2)} ${3 * Halves(2)} ${2 - Halves(1)}") // out: 6 6 Halves(3)

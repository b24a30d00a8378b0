trait Scalable[S <: Scalable[S]]:
  self: S =>
  def scale(factor: Int): S
  def doubledIf(flag: Boolean): S = if flag then scale(2) else self

case class Square(side: Int) extends Scalable[Square]:
  def scale(factor: Int) = Square(side * factor)

def main(using Console): Unit = println(Square(1).doubledIf(true).doubledIf(false).side)  // out: 2

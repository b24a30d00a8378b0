object Geometry:
  val unit = 1
  def double(n: Int) = n * 2
  def triple(n: Int) = n * 3
  case class Dot(x: Int)
  object Deep:
    val secret = 9

def triple(n: Int) = -1

def main(using Console): Unit =
  import Geometry.{double as twice, triple as _, *}
  import Deep.secret
  import Geometry.Dot as Spot
  val spot: Spot = Spot(twice(unit))
  import spot.x
  println(s"$spot $x ${triple(secret)}")  // out: Dot(2) 2 -1

// A local class that names nothing from its scope is the same in every run, so any value may be tested for it.
trait Shape

def describe(earlier: Option[Shape], size: Int): (Shape, String) =
  case class Square(side: Int) extends Shape
  val text = earlier match
    case Some(Square(side)) => s"$side then $size"
    case _ => s"only $size"
  (Square(size), text)

def main(using Console): Unit =
  class Low extends Exception
  class High(val by: Int) extends Exception
  def check(n: Int): String =
    try { if n < 0 then throw Low() else if n > 9 then throw High(n - 9) else "fine" }
    catch
      case _: Low => "low"
      case high: High => s"high by ${high.by}"
  println(List(-1, 5, 12).map(check)) // out: List(low, fine, high by 3)
  println(describe(Some(describe(None, 1)._1), 2)._2) // out: 1 then 2

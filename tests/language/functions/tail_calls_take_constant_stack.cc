// heavy: makes more calls than any stack could hold
trait Walker:
  def walk(n: Int, other: Walker): String

object Left extends Walker:
  def walk(n: Int, other: Walker) = if n == 0 then "left" else other.walk(n - 1, this)
object Right extends Walker:
  def walk(n: Int, other: Walker) = n match
    case 0 => "right"
    case _ => other.walk(n - 1, this)

def allPositive(n: Int): Boolean = n == 0 || n > 0 && allPositive(n - 1)
var bounce: Int -> Int = n => n

def main(using Console): Unit =
  println(Left.walk(100000001, Right))  // out: right
  println(allPositive(100000000))       // out: true
  bounce = n => if n == 0 then 7 else bounce(n - 1)
  println(bounce(100000000))            // out: 7

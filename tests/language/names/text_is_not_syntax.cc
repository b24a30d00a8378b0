import scala.AnyVal as Value
type Plain = scala.AnyVal
class Metres(val n: Int) extends scala.AnyVal
class Feet(val n: Int) extends Value
class Miles(val n: Int) extends Plain
class Lines(val n: Int) extends Matchable

enum Reply[+T] derives scala.CanEqual:
  case Done(value: T)
  case Failed(why: String = "no T" /* T */) extends Reply[Nothing]

trait Keyed:
  def equals(other: scala.Any): Boolean
trait Builder[Self]:
  this: (Self) =>
  def me: Self = this
class Plan extends Builder[Plan], Keyed

def greet(name: String)(implicit /* as before */ mark: String) = name + mark

def main(using Console): Unit =
  println(List(Metres(1) == Metres(1), Feet(1) == Feet(1), Miles(1) == Miles(1), Lines(1) == Lines(1)))
  // out: List(true, true, true, false)
  val failed: Reply.Failed = new Reply.Failed()
  println(failed)  // out: Failed(no T)
  println(greet("Ann")("!") + (Plan().me == Plan()))  // out: Ann!false

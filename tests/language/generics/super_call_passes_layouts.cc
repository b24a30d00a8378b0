// Only the method that `super` reaches makes an array, and the one that it names does not.
trait Base:
  def make[X](x: X): (Array[X], () -> String) = ???
trait Real extends Base:
  override def make[X](x: X): (Array[X], () -> String) = Both.make(x)
trait Logged extends Base:
  override def make[X](x: X): (Array[X], () -> String) = super.make(x)
  def long = super.make(7L)
object Both:
  def make[X](x: X): (Array[X], () -> String) =
    val items = Array.fill(1)(x)
    (items, () => items(0).toString)
class Maker extends Real, Logged

def main(using Console): Unit =
  val (longs, showLong) = Maker().long
  val (doubles, showDouble) = Maker().make(1.5)
  longs(0) += 4089L
  doubles(0) *= 2
  println(showLong() + " " + showDouble()) // out: 4096 3.0

open class Meter:
  private var value = 0
  def level = value
  def level_=(n: Int): Unit = value = n
  def read(scale: Int = 1) = value * scale
  override def toString = "meter"
class Doubling extends Meter:
  override def level_=(n: Int): Unit = super.level = n * 2
  override def read(scale: Int = 100) = super.read() + scale

trait Boxed:
  override def toString = s"[${super.toString}]"
  override def hashCode = super.hashCode + 1
trait Starred:
  override def toString = super.toString + "*"
open class Seven { override def hashCode = 7 }
class Panel extends Meter, Boxed, Starred
class Eight extends Seven, Boxed
case class Tag(name: String) extends Starred

def main(using Console): Unit =
  val meter = Doubling()
  meter.level = 2
  println(meter.read())  // out: 104
  println(s"${Panel()} ${Eight().hashCode}")  // out: [meter]* 8
  println((Tag("a") == Tag("a"), Tag("a").toString.startsWith("Tag@")))  // out: (true,true)

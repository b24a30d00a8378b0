trait Scale[K]:
  def weigh(key: K): Int
  def tag[T](key: K, value: T): (K, T)
abstract class TextScale[K] extends Scale[K]:
  def weigh(key: String): Int = key.length
  def tag[T](key: String, value: T): (String, T) = (key, value)

open class Kitchen extends TextScale[String]
class Bakery extends Kitchen:
  override def weigh(key: String): Int = super.weigh(key) * 2
class Post extends TextScale[Int]:
  def weigh(key: Int): Int = -key
  def tag[T](key: Int, value: T): (Int, T) = (key, value)

trait Meter[K] { def read(key: K): Int }
open class Ruler { def read(key: String): Int = key.length }
class Tape extends Ruler, Meter[String]
class Dial extends Ruler, Meter[Int] { def read(key: Int): Int = key + 1 }
trait Gauge[K] { def scan(key: K): Int }
open class Probe { def scan(key: String): Int = key.length }
class Plain extends Probe, Gauge[String]
class Twice extends Probe, Gauge[String] { override def scan(key: String): Int = super.scan(key) * 2 }

def main(using Console): Unit =
  val scales = List[Scale[String]](Kitchen(), Bakery())
  println(scales.map(scale => scale.tag("rye", scale.weigh("flour"))))  // out: List((rye,5), (rye,10))
  println(((Post(): Scale[Int]).weigh(3), Post().weigh("four")))  // out: (-3,4)
  println(((Tape(): Meter[String]).read("ab"), (Dial(): Meter[Int]).read(2), Dial().read("a")))  // out: (2,3,1)
  println(List[Gauge[String]](Plain(), Twice()).map(_.scan("abc")))  // out: List(3, 6)

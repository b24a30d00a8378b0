trait Identified(val id: Int)
trait Versioned:
  var version = 1
  val history = mutable.ArrayBuffer[Int]()
  lazy val born = version
  def bump(): Unit = { history += version; version += 1 }
trait Weighted:
  var weight: Double

class Parcel(n: Int, var weight: Double) extends Identified(n * 2), Versioned, Weighted

def main(using Console): Unit =
  val (a, b) = (Parcel(1, 0.5), Parcel(2, 1))
  a.bump()
  val versioned: Versioned = a
  val weighted: Weighted = b
  versioned.version += 10
  weighted.weight *= 3
  println(s"${a.id} ${a.version} ${a.history} ${a.born} ${b.version} ${b.weight}")  // out: 2 12 ArrayBuffer(1) 12 1 3.0

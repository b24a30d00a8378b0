import scala.reflect.ClassTag

sealed trait Length extends Product with Serializable
case class Metres(value: Double) extends Length
case class Id(value: Int) extends AnyVal

def pairOf[T: ClassTag](item: T): Array[T] = Array.fill(2)(item)

def main(using Console): Unit = println(pairOf(Metres(1)).toList :+ Id(2))  // out: List(Metres(1.0), Metres(1.0), Id(2))

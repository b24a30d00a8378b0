object Shapes:
  trait Shape
  val origin = 0
import Shapes.{Shape, origin}
import Shapes.missing // error E0203

val a = Shape() // error E0310
val b: origin = 0 // error E0202
val c = missing

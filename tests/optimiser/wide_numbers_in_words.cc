// A `Long` or a `Double` in a generic position is packed if it fits, and boxed if not. Nothing shows which.
def kind(value: Any): String = value match
  case _: Int => "I"
  case _: Long => "L"
  case _: Double => "D"
  case _ => "?"

def main(using console: Console, env: Env): Unit =
  val one = env.args.length + 1
  val longs = List(0L, -1L, (1L << 60) - 1, 1L << 60, -(1L << 60), -(1L << 60) - 1, Long.MinValue).map(_ * one)
  val doubles = List(0.0, -0.0, 1e-20, 2e-19, -1.5, 1e19, 1e20, 1e200, Double.MaxValue, 1.0 / 0).map(_ * one)
  println(longs.map(_ >> 59).mkString(" ")) // out: 0 -1 1 2 -2 -3 -16
  println(doubles.mkString(" "))
  // out: 0.0 -0.0 1.0E-20 2.0E-19 -1.5 1.0E19 1.0E20 1.0E200 1.7976931348623157E308 Infinity
  println((longs.map[Any](n => n) ++ doubles ++ List(one, 'c', true, ())).map(kind).mkString) // out: LLLLLLLDDDDDDDDDDI???

  // They pass through flat arrays and the runtime's copies, and equal the constants in the executable.
  println(longs.toArray.toVector.toArray.toList == longs) // out: true
  println(doubles.toArray.toVector.toArray.toList == doubles) // out: true
  println(List[Any](1L << 60, -1L, -1, -1.0, 0.0).count(longs.toSet[Any])) // out: 5
  println(List(1e20, -1.5, 2.5).map(doubles.indexOf(_))) // out: List(6, 4, -1)
  println(List(0.0 / (one - 1)).map(_.isNaN)) // out: List(true)

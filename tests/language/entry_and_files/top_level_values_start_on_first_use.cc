var order: List[String] = Nil
def note[T](name: String, value: T): T = { order = name :: order; value }

val sum = note("sum", base + 1)
val base = note("base", 41)
val unused = note("unused", 1 / 0)

object Settings:
  val width = note("width", 80)
  val height = note("height", 24)

def main(using Console): Unit =
  println(order)            // out: List()
  println(Settings.height)  // out: 24
  println(sum + sum)        // out: 84
  println(order.reverse)    // out: List(width, height, base, sum)

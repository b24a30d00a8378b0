def half(x: Double): Double = x / 2
def big(x: Long): Long = x * 1000000000

def main(using Console): Unit =
  val n = 5
  val byte: Byte = -3
  println(s"${half(n)} ${big(n)} ${n / 2} ${n / 2.0} ${n + 1L} ${byte * n}")  // out: 2.5 5000000000 2 2.5 6 -15
  println(List(n == 5L, n == 5.0, n < 5.5, 'a' == 97))                        // out: List(true, true, true, true)
  println(List(2.9.toInt, -2.9.toInt, 1e20.toInt, (0.0 / 0).toInt))           // out: List(2, -2, 2147483647, 0)
  println(s"${'a' + 1} ${('a' + 1).toChar} ${'7' - '0'} ${"a" + 1 + 2} ${1 + 2 + "a"}")  // out: 98 b 7 a12 3a

// Each operation is done on constants, and on the same numbers where the compiler cannot see them.
def main(using console: Console, env: Env): Unit =
  val zero = env.args.length
  val least = -2147483648
  println(s"${least / -1} ${least % -1} ${least - 1} ${1 << 33} ${-8 >>> 28} ${-7 / 2} ${-7 % 2} ${200.toByte}")
  // out: -2147483648 0 2147483647 2 15 -3 -1 -56
  println(s"${(least + zero) / -1} ${(least + zero) % -1} ${least + zero - 1} ${1 << 33 + zero} ${-8 + zero >>> 28}")
  // out: -2147483648 0 2147483647 2 15
  println(s"${1L << 65} ${-1L >>> 1} ${3000000000L.toInt} ${1e30.toInt} ${(0.0 / 0.0).toLong} ${0.0 == -0.0}")
  // out: 2 9223372036854775807 -1294967296 2147483647 0 true
  val nan = zero / 0.0
  println(s"${nan == nan} ${nan < 1.0} ${nan >= 1.0} ${zero + 2147483647 + 1 - 2}")
  // out: false false false 2147483646
  val one: Any = 1
  println(s"${one == 1L} ${one == 1.0} ${one == "1"} ${one.## == 1L.##}")
  // out: true true false true

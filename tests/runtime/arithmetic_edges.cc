// The cases where a processor traps or differs from Scala. The operands come from arrays, so nothing folds them.
def main(using Console): Unit =
  val ints = Array(Int.MinValue, -1, 33, -7, 2)
  val longs = Array(Long.MinValue, -1L)
  val doubles = Array(0.0 / 0.0, 1e30, -1e30, -7.5, 2.0)
  println(ints(0) / ints(1))             // out: -2147483648
  println(ints(0) % ints(1))             // out: 0
  println(ints(0) / -1)                  // out: -2147483648
  println(ints(0) % -1)                  // out: 0
  println(longs(0) / longs(1))           // out: -9223372036854775808
  println(longs(0) % longs(1))           // out: 0
  println(ints(3) / ints(4))             // out: -3
  println(ints(3) % 2)                   // out: -1
  println(ints(4) << ints(2))            // out: 4
  println(ints(1) >>> ints(2))           // out: 2147483647
  println(longs(1) >>> ints(1))          // out: 1
  println(doubles.map(_.toInt).toList)   // out: List(0, 2147483647, -2147483648, -7, 2)
  println(doubles(1).toLong)             // out: 9223372036854775807
  println(doubles(3) % doubles(4))       // out: -1.5
  println(doubles(0) == doubles(0))      // out: false
  println(doubles(0) != doubles(0))      // out: true

def main(using Console): Unit =
  var int = Int.MaxValue
  var long = Long.MaxValue
  int += 1
  long += 1
  println(s"$int $long")                              // out: -2147483648 -9223372036854775808
  println(s"${int / -1} ${int % -1} ${-int} ${long / -1}")  // out: -2147483648 0 -2147483648 -9223372036854775808
  println(65536 * 65536 + 46341 * 46341)              // out: -2147479015
  println(List(1 << 33, -8 >> 1, -8 >>> 28, ~5))      // out: List(2, -4, 15, -6)
  println(List(1L << 33, 1L << 65, -1L >>> 60))       // out: List(8589934592, 2, 15)
  println(s"${200.toByte} ${5000000000L.toInt} ${127.toByte + 1}")  // out: -56 705032704 128

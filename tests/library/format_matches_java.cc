// The expected text is what `String.format` gives on Java 17.

def main(using Console): Unit =
  println("%d|%5d|%-5d|%05d|%+d|%,d|%(d|% d".format(42, 42, 42, -42, 42, -1234567, -42, 42))
  // out: 42|   42|42   |-0042|+42|-1,234,567|(42)| 42
  println("%x|%X|%o|%#x|%08x|%x".format(255, 255, 8, 255, -2, -1L))
  // out: ff|FF|10|0xff|fffffffe|ffffffffffffffff
  println("%s|%8s|%-8s|%.2s|%S|%c|%b|%%".format("ab", "ab", "ab", "abcd", "ab", 'x', false))
  // out: ab|      ab|ab      |ab|AB|x|false|%
  println("%f|%.0f|%.0f|%.1f|%.2f|%.2f|%.3f".format(1.5, 0.5, 2.5, 0.25, 1.005, 9.999, -1.0E-4))
  // out: 1.500000|1|3|0.3|1.01|10.00|-0.000
  println("%.2f|%-8.2f|%08.2f|%+.1f|%,.2f|%.2f".format(3.14159, 3.14159, -3.14159, 0.0, 1234567.891, 1.0E20))
  // out: 3.14|3.14    |-0003.14|+0.0|1,234,567.89|100000000000000000000.00
  println("%.2f|%.2f|%.2f|%.0f|%.10f|%.1f".format(0.005, 0.004, 4.0E-4, 0.06, 1.0E-7, 0.95))
  // out: 0.01|0.00|0.00|0|0.0000001000|1.0
  println("%e|%.2e|%.0e|%E|%.1e".format(12345.678, 0.0, 950.0, 1.0E-100, 9.96))
  // out: 1.234568e+04|0.00e+00|1e+03|1.000000E-100|1.0e+01
  println("%g|%.3g|%g|%g|%.2g".format(123.456, 1234.5, 1.0E-4, 1.0E-5, 99.5))
  // out: 123.456|1.23e+03|0.000100000|1.00000e-05|1.0e+02
  println("%2$s %1$s %s".format("a", "b"))
  // out: b a a
  println(f"${Double.NaN}%5.1f|${Double.NegativeInfinity}%f|${7}%.1f".trim)
  // out: NaN|-Infinity|7.0

def main(using Console): Unit =
  println(List(1.0, 100.0, 9999999.0, 1.0e7, 1e10, 1.5e300))  // out: List(1.0, 100.0, 9999999.0, 1.0E7, 1.0E10, 1.5E300)
  println(List(0.001, 0.0001, 1.0 / 3, 5e-324))               // out: List(0.001, 1.0E-4, 0.3333333333333333, 4.9E-324)
  println(List(-0.0, 1.0 / 0, -1.0 / 0, 0.0 / 0))             // out: List(-0.0, Infinity, -Infinity, NaN)
  val nan = 0.0 / 0
  println(List(nan == nan, nan < 1, nan != nan, 0.0 == -0.0)) // out: List(false, false, true, true)
  println(5.5 % 2)                                            // out: 1.5

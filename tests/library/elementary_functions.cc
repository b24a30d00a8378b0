// The functions of `math` at points where the answer is known.
import scala.math.*

def main(using Console): Unit =
  def show(values: Double*): String = values.map(x => f"$x%.6f").mkString(" ")
  println(show(sin(Pi / 6), cos(Pi / 3), tan(Pi / 4), asin(1), acos(-1), atan(1), atan2(-1, -1)))
  // out: 0.500000 0.500000 1.000000 1.570796 3.141593 0.785398 -2.356194
  println(show(exp(1), log(E), log10(1000), cbrt(27), ceil(1.2), toRadians(180)))
  // out: 2.718282 1.000000 3.000000 3.000000 2.000000 3.141593
  println(show(sinh(1), cosh(1), tanh(1), tanh(-1000), log1p(1e-12) * 1e12, expm1(1e-12) * 1e12))
  // out: 1.175201 1.543081 0.761594 -1.000000 1.000000 1.000000
  println((addExact(1, 2), subtractExact(Long.MinValue + 1, 1L), multiplyExact(-3L, 4L), signum(-2.5)))
  // out: (3,-9223372036854775808,-12,-1.0)
  println((Double.NaN.isNaN, (1.0 / 0).isInfinite, 2.0.isWhole, 3e9.isValidInt, Double.MinPositiveValue > 0))
  // out: (true,true,true,false,true)
  println((Integer.rotateLeft(-2147483647, 1), Integer.rotateRight(3, 1), Integer.lowestOneBit(12), 8.toOctalString))
  // out: (3,-2147483647,4,10)
  multiplyExact(Long.MinValue, -1L)
  // err: panic: Long overflow
  // exit: 101

// `Float` rounds to 32 bits at each step, and widens and compares as on the JVM.
case class Point(x: Float, y: Float, tag: Short = 0)

def kind(x: Float): String = "Float"
def kind(x: Double): String = "Double"
def halved[T](xs: List[T])(using num: Fractional[T]): T = xs.sum / num.fromInt(2)
def reversed[T](xs: Array[T]): List[T] = xs.toList.reverse
def describe(value: Any): String = value match
  case 1.5f => "one and a half"
  case x: Float if x.isNaN => "no number"
  case x: Float => s"Float $x"
  case x: Double => s"Double $x"
  case _ => "other"

var total: Float = 0

def main(using console: Console, env: Env): Unit =
  val one = (env.args.length + 1).toFloat
  println(List(1f, .5F, -2.5e3f, 1e7f, 1e-3f, 9.9e-4f, 0.1f + 0.2f, one / 3, -0f * one))
  println(List(Float.MaxValue, Float.MinPositiveValue, one / 0, Float.NegativeInfinity, 0 / (one - 1)))
  println((16777216f + one, 16777216f + 1.0, 16777217 == 16777216f * one, (0.1f * one).toDouble, 7.5f % (2 * one)))
  println((kind(1), kind(1L), kind('a'), kind(1.0), kind(one * 2L), kind(one * 2.0)))
  println((1e10f * one).toInt.toString + " " + (-3.9f * one).toLong + " " + Float.NaN.toInt + " " + (65 * one).toChar)
  println((9007199791611905L * one.toLong).toFloat.toLong)
  val third: Float = 0.333
  val widened: Double = third
  println((third, widened, List(1, 2.5f), if one > 0 then 1 else 2f))
  println((2.5f.round, math.round(-2.5f), math.round(123456789), math.abs(-one), math.max(one, 2), 1.7f.floor, math.ulp(one)))
  println(("1.00000017881393421514957253748434595763683319091796875001".toFloat, "x".toFloatOption, " 2e2f".toFloat))
  println(f"${one / 3}%.3f ${0.1f}%.10f ${0.1f}%s " + "%e".format(1.5f))
  println(List[Any](1.5f, 1.5, one, 2.0, Float.NaN, 3).map(describe))
  val nan: Any = Float.NaN
  println((nan == nan, (one: Any) == 1, (0.5f: Any) == 0.5, (0.1f: Any) == 0.1, (0f: Any) == -0f, Set[Any](1, 1f, 1.0).size))
  println((one.##, 1.5f.##, 0.1f.##, Float.floatToIntBits(-one), Float.intBitsToFloat(0x40490fdb)))
  println((Point(1, 2.5f), Point(one, 0) == Point(1, -0f), Point(1, 2, 3).copy(y = 4)))
  println((List(2f, Float.NaN, -0f, 0f, -1f).sorted, List(1.5f, 2f).max, halved(List(1f, 2f)), List(2f, 4f).product))
  val samples = Array.tabulate(37)(_ * 0.1f)
  val scaled = new Array[Float](37)
  for i <- 0 until 36 do scaled(i) = samples(i) * samples(i) + one
  for x <- scaled do total += x
  println((total, reversed(scaled).take(2), scaled.sorted.head))
// out: List(1.0, 0.5, -2500.0, 1.0E7, 0.001, 9.9E-4, 0.3, 0.33333334, -0.0)
// out: List(3.4028235E38, 1.4E-45, Infinity, -Infinity, NaN)
// out: (1.6777216E7,1.6777217E7,true,0.10000000149011612,1.5)
// out: (Float,Float,Float,Double,Float,Double)
// out: 2147483647 -3 0 A
// out: 9007200328482816
// out: (0.333,0.3330000042915344,List(1.0, 2.5),1.0)
// out: (3,-2,123456789,1.0,2.0,1.0,1.1920929E-7)
// out: (1.0000001,None,200.0)
// out: 0.333 0.1000000015 0.1 1.500000e+00
// out: List(one and a half, one and a half, Float 1.0, Double 2.0, no number, other)
// out: (false,true,true,false,true,1)
// out: (1,1069547520,1036831949,-1082130432,3.1415927)
// out: (Point(1.0,2.5,0),true,Point(1.0,4.0,3))
// out: (List(-1.0, -0.0, 0.0, 2.0, NaN),2.0,1.5,8.0)
// out: (185.10002,List(0.0, 13.25),0.0)

// `Short` has 16 bits, and computes as an `Int`.
def kind(n: Short): String = "Short"
def kind(n: Long): String = "Long"
def swapped[T](xs: Array[T]): Array[T] =
  val first = xs(0)
  xs(0) = xs(1)
  xs(1) = first
  xs
def name(n: Short): String = n match
  case 0 => "zero"
  case -32768 => "least"
  case _ => "other"

final class Sample(var level: Short, val gain: Byte)

def main(using console: Console, env: Env): Unit =
  val one = (env.args.length + 1).toShort
  val most: Short = 32767
  println((most + one, (most + one).toShort, (70000 * one).toShort, -one >>> 28, ~one, 1e9.toShort, 'é'.toShort, most.toByte))
  val fromByte: Short = (-5).toByte
  val asFloat: Float = fromByte
  println((fromByte, asFloat, kind(fromByte), kind(3.toByte), kind(one + one), List(one, 2)))
  println(List(0.toShort, Short.MinValue, one).map(name))
  println(((one: Any) == 1, (one: Any) == 1f, one.##, (one: Any).isInstanceOf[Short], (1: Any).isInstanceOf[Short]))
  println(("-32768".toShort, "32768".toShortOption, f"${(-one).toShort}%x $most%,d", Short.toUnsignedInt(-1)))
  val levels = new Array[Short](41)
  for i <- 0 until 40 do levels(i) = -2
  for i <- 0 until 39 do levels(i) = (levels(i) * i * 1000).toShort
  println((swapped(levels).take(3).toList, levels.takeRight(3).toList, levels.sum, levels.min, levels.sorted.last))
  val sample = Sample(-7, 2)
  sample.level = (sample.level * sample.gain).toShort
  println((sample.level, sample.level.abs, List[Byte](100, 100).sum))
// out: (32768,-32768,4464,15,-2,-13824,233,-1)
// out: (-5,-5.0,Short,Short,Long,List(1, 2))
// out: List(zero, least, other)
// out: (true,true,1,true,false)
// out: (-32768,None,ffff 32,767,65535)
// out: (List(-2000, 0, -4000),List(-10464, -2, 0),25326,-32000,31536)
// out: (-14,14,-56)

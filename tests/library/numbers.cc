// The methods of numbers, `math`, and generic arithmetic.

def dot[T: Numeric](xs: List[T], ys: List[T]): T = xs.zip(ys).map(_ * _).sum

def larger[T: Ordering](a: T, b: T): T = if a < b then b else a

def main(using Console): Unit =
  println((-5.abs, 3 max 4, 3L min 2L, -7.sign, 255.toHexString, -1.toHexString, 5.toBinaryString))
  // out: (5,4,2,-1,ff,ffffffff,101)
  println((2.5.round, -2.5.round, 0.49999999999999994.round, math.rint(2.5), -1.5.floor)) // out: (3,-2,0,2.0,-2.0)
  println((math.max(0.0, -0.0), math.min(0.0, -0.0), math.max(1.0, Double.NaN), math.max(1, 2L))) // out: (0.0,-0.0,NaN,2)
  println((math.floorDiv(-7, 2), math.floorMod(-7, 2), math.floorMod(7L, -2L), math.pow(2, 10))) // out: (-4,1,-1,1024.0)
  println((math.hypot(3, 4), math.hypot(3e200, 4e200).isFinite, math.toDegrees(math.Pi), Math.abs(-2.5)))
  // out: (5.0,true,180.0,2.5)
  println((Int.MinValue, Long.MaxValue, Double.MaxValue, Double.PositiveInfinity))
  // out: (-2147483648,9223372036854775807,1.7976931348623157E308,Infinity)
  println((Integer.bitCount(255), Integer.highestOneBit(100), Integer.parseInt("-ff", 16))) // out: (8,64,-255)
  println((dot(List(1, 2), List(3, 4)), dot(List(0.5), List(4.0)), larger("a", "b"), larger((1, 2), (1, 1))))
  // out: (11,2.0,b,(1,2))
  println((Long.bitCount(-1L), Long.numberOfLeadingZeros(1L), Long.numberOfTrailingZeros(1L << 40))) // out: (64,63,40)
  println(2147483647 match { case Int.MaxValue => "greatest"; case _ => "other" }) // out: greatest

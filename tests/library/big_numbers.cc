// Big numbers mix with the built-in ones, and work with collections, patterns and formats.
import scala.math.BigDecimal.RoundingMode
import java.math.{BigInteger, MathContext}

def factorial(n: BigInt): BigInt = n match
  case 0 | 1L => 1
  case _ => n * factorial(n - 1)

def kind(n: Long): String = "Long"
def kind(n: BigInt): String = "BigInt"

extension (n: Long) def gcd(other: Long): String = "the program's own"

def main(using Console): Unit =
  val big = factorial(25)
  println((big, 2 * big / 7L % 1000, 1 - BigInt(3), 5 < big, big > 0, -big >> 80)) // out: (15511210043330985984000000,0,-2,true,true,-13)
  println((BigInt(7) == 7, 7L == BigInt(7), 7 != big, BigInt(2) == BigDecimal("2.0"), Set[Any](7L)(7), BigInt(7).## == 7.##))
  // out: (true,true,true,true,true,true)
  var total: BigInt = Long.MaxValue
  total += 1
  println((total, total.isValidLong, (total - 1).isValidLong, (-total / -1).toDouble, kind(1), kind(total), 4.gcd(6)))
  // out: (9223372036854775808,false,true,9.223372036854776E18,Long,BigInt,the program's own)
  val numbers = List[BigInt](3, 1, 2)
  println((numbers.sum, numbers.product, numbers.max, numbers.sorted, numbers.map(n => (n % 2, n)).min, Map(BigInt(1) -> "one").toMap[BigInt, String].apply(1)))
  // out: (6,6,3,List(1, 2, 3),(0,2),one)
  println(((BigInt(1) to 10 by 4).toList, (0 until big).drop(5).head, (1 to big).last == big, (big to 1 by -2).contains(4), (1 to 3L).sum))
  // out: (List(1, 5, 9),5,true,true,6)
  println((f"$big%,d", BigInt("-ff", 16), BigInteger.TEN.pow(20).add(BigInteger.ONE).nextProbablePrime, Try(BigInt("1_0")).isFailure))
  // out: (15,511,210,043,330,985,984,000,000,-255,100000000000000000039,true)

  val price = BigDecimal("19.99") * 3 + 0.03
  println((price, price == 60, price.## == 60.##, 1 / BigDecimal(3), (price / 7).setScale(2, RoundingMode.HALF_UP), f"${price / 7}%.3f"))
  // out: (60.00,true,true,0.3333333333333333333333333333333333,8.57,8.571)
  println((List.fill(10)(BigDecimal(0.1)).sum, (BigDecimal(0) to 1 by 0.25).mkString(" "), BigDecimal(2, MathContext(3)) / 3))
  // out: (1.0,0 0.25 0.50 0.75 1.00,0.667)
  println((BigDecimal("1E+999999999") + 1 > 0, BigDecimal("1E-999999999").toBigInt, BigDecimal(2).pow(-2), BigDecimal("7.5") /% 2))
  // out: (true,0,0.25,(3.0,1.5))

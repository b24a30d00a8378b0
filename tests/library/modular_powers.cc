// `modPow` avoids division where the modulus is odd. It agrees with plain squaring, also where every limb is full.
import scala.util.Random

def plainPower(base: BigInt, exponent: BigInt, modulus: BigInt): BigInt =
  (exponent.bitLength - 1 to 0 by -1).foldLeft(BigInt(1) % modulus): (result, bit) =>
    (result * result * (if exponent.testBit(bit) then base else BigInt(1))).mod(modulus)

def main(using Console): Unit =
  val random = Random(1)
  val agreed = List(32, 33, 63, 64, 65, 96, 130).map: bits =>
    val full = (BigInt(1) << bits) - 1
    List(full, full / 2 + 2, BigInt(bits, random).setBit(0).setBit(bits - 1)).forall: modulus =>
      val exponent = BigInt(17 + random.nextInt(24), random).setBit(16)
      List(modulus, modulus - 1, -BigInt(bits + 9, random)).forall: base =>
        base.modPow(exponent, modulus) == plainPower(base, exponent, modulus)
  println(agreed.distinct)
  val prime = (BigInt(1) << 89) - 1
  println((BigInt(3).modPow(prime - 1, prime), BigInt(3).modPow(2 - prime, prime)))
  println(BigInt(3).modPow(1 << 20, BigInt(3).pow(40)))
// out: List(true)
// out: (1,3)
// out: 0

// Powers, roots, common divisors and primes.

private[scala] object NumberTheory:
  private def one: BigInt = BigInt(1)

  def power(base: BigInt, exponent: Int): BigInt =
    if exponent < 0 then arithmeticError("Negative exponent")
    // Refuses at once what would take hours to overflow.
    Limbs.lengthFor((base.abs.bitLength - 1).max(0).toLong * exponent)
    val twos = base.lowestSetBit.max(0)
    val odd = base >> twos
    var result = one
    for bit <- 31 - exponent.leadingZeros to 0 by -1 do
      result *= result
      if ((exponent >> bit) & 1) != 0 then result *= odd
    result << twos * exponent

  def modularPower(base: BigInt, exponent: BigInt, modulus: BigInt): BigInt =
    val factor = if exponent.signum < 0 then inverse(base, modulus) else base.mod(modulus)
    val bits = exponent.abs
    // Montgomery's method takes a while to start, and is quadratic however long the modulus is.
    if modulus.testBit(0) && modulus.bitLength >= 32 && modulus.bitLength <= 16384 && bits.bitLength > 16 then
      signedBigInt(1, new Montgomery(modulus.magnitude).power(factor.magnitude, bits.magnitude))
    else
      var result = one % modulus
      for bit <- bits.bitLength - 1 to 0 by -1 do
        result = result * result % modulus
        if bits.testBit(bit) then result = result * factor % modulus
      result

  def inverse(n: BigInt, modulus: BigInt): BigInt =
    // Each remainder is its factor times `n`, by that modulus.
    def from(rest: BigInt, factor: BigInt, next: BigInt, nextFactor: BigInt): BigInt =
      if next.signum != 0 then
        val (quotient, following) = rest /% next
        from(next, nextFactor, following, factor - quotient * nextFactor)
      else if rest == one then factor.mod(modulus)
      else arithmeticError("BigInteger not invertible.")
    from(modulus, BigInt(0), n.mod(modulus), one)

  /** Of numbers that are not negative. The first quotients of Euclid's algorithm follow from the top bits alone. So
    * those
    * steps run on `Long`s, for as long as the least and the greatest possible numbers agree on the quotient, and are
    * then
    * applied to the whole numbers at once (Lehmer). */
  def gcd(a: BigInt, b: BigInt): BigInt =
    if b.signum == 0 then a
    else if b.isSmall || a < b then gcd(b, a % b)
    else
      val dropped = a.bitLength - 61
      var (x, y) = (Limbs.bitsFrom(a.large, dropped), Limbs.bitsFrom(b.large, dropped))
      var (xa, xb, ya, yb) = (1L, 0L, 0L, 1L)
      while y + ya != 0L && y + yb != 0L && (x + xa) / (y + ya) == (x + xb) / (y + yb) do
        val quotient = (x + xa) / (y + ya)
        val (z, za, zb) = (x - quotient * y, xa - quotient * ya, xb - quotient * yb)
        x = y
        xa = ya
        xb = yb
        y = z
        ya = za
        yb = zb
      if xb == 0L then gcd(b, a % b) else gcd(a * BigInt(xa) + b * BigInt(xb), a * BigInt(ya) + b * BigInt(yb))

  /** The root of the top half of the bits is a guess from above, which Newton's method completes. */
  def squareRoot(n: BigInt): BigInt =
    if n.signum < 0 then arithmeticError("Negative BigInteger")
    val quarter = n.bitLength / 4
    var root =
      if n.bitLength <= 50 then BigInt(math.sqrt(n.toDouble).toLong)
      else (squareRoot(n >> 2 * quarter) + one) << quarter
    while root * root > n do root = (root + n / root) >> 1
    root

  /** The test of Miller and Rabin. The first thirteen primes as witnesses settle every number below 2^81. */
  def isPrime(n: BigInt, certainty: Int): Boolean =
    val witnesses = List(2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41).map[BigInt](prime => BigInt(prime))
    val last = n - one
    def passes(witness: BigInt): Boolean =
      var value = modularPower(witness, last >> last.lowestSetBit, n)
      var squarings = last.lowestSetBit - 1
      value == one || {
        while squarings > 0 && value != last do
          value = value * value % n
          squarings -= 1
        value == last
      }
    def passesRandom: Boolean =
      val random = new Random(n.toLong)
      Iterator.range(0, (certainty.min(200) + 1) / 2).forall(_ => passes(BigInt(n.bitLength - 2, random) + BigInt(2)))
    witnesses.find(prime => (n % prime).signum == 0) match
      case Some(prime) => n == prime
      case _ => n > one && witnesses.forall(witness => passes(witness)) && (n.bitLength <= 81 || passesRandom)

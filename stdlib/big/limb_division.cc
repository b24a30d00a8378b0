// Dividing the natural numbers of `limbs.cc`. Each function gives the quotient and the remainder.
//
// Long division guesses each limb of the quotient from the top limbs alone, and corrects the guess; if the divisor's
// top
// bit is set, a guess is at most 2 too high. The same holds when a "limb" is half of the divisor. So a long divisor is
// cut
// in two, the top half gives a guess by a recursive division, and one product shows how far that is off. Division then
// costs a few products (Burnikel and Ziegler).

private[scala] object LimbDivision:
  import Limbs.{addInto, compare, difference, product, shiftedLeft, shiftedRight, slice, sum, trimmed, wide, zero}

  /** `b` is not zero. */
  def divide(a: Array[Int], b: Array[Int]): (Array[Int], Array[Int]) =
    if compare(a, b) < 0 then (zero, a)
    else if b.length == 1 then
      val quotient = a.clone()
      val rest = divideInPlace(quotient, quotient.length, wide(b(0)))
      (trimmed(quotient), Limbs.of(rest))
    else
      val shift = b(b.length - 1).leadingZeros
      val (quotient, rest) = divideNormal(shiftedLeft(a, shift), shiftedLeft(b, shift))
      (quotient, shiftedRight(rest, shift))

  /** Divides the first `length` limbs by one limb, and gives the remainder. */
  def divideInPlace(a: Array[Int], length: Int, divisor: Long): Long =
    var rest = 0L
    var index = length - 1
    while index >= 0 do
      val dividend = (rest << 32) | wide(a(index))
      val digit = if dividend >= 0L then dividend / divisor else Long.divideUnsigned(dividend, divisor)
      a(index) = digit.toInt
      rest = dividend - digit * divisor
      index -= 1
    rest

  /** The top bit of `b` is set. */
  private def divideNormal(a: Array[Int], b: Array[Int]): (Array[Int], Array[Int]) =
    val quotientLength = a.length - b.length
    if quotientLength < 0 then (zero, a)
    else if b.length < 80 || quotientLength < 40 then divideLong(a, b)
    else if quotientLength + 1 < b.length then divideByTop(a, b, b.length - quotientLength - 1)
    else
      val half = quotientLength / 2
      val (high, carried) = divideNormal(slice(a, half, a.length), b)
      val (low, rest) = divideNormal(joined(carried, half, slice(a, 0, half)), b)
      (joined(high, half, low), rest)

  /** Guesses the quotient without the lowest `dropped` limbs of either number. */
  private def divideByTop(a: Array[Int], b: Array[Int], dropped: Int): (Array[Int], Array[Int]) =
    val (guess, carried) = divideNormal(slice(a, dropped, a.length), slice(b, dropped, b.length))
    val owed = product(guess, slice(b, 0, dropped))
    var quotient: Array[Int] = guess
    var rest: Array[Int] = joined(carried, dropped, slice(a, 0, dropped))
    while compare(rest, owed) < 0 do
      quotient = difference(quotient, Limbs.of(1L))
      rest = sum(rest, b)
    (quotient, difference(rest, owed))

  /** `high`, moved up by `offset` limbs, above a `low` that fits below it. */
  private def joined(high: Array[Int], offset: Int, low: Array[Int]): Array[Int] =
    val result = low.resized(offset + high.length)
    Array.copy[Int](high, 0, result, offset, high.length)
    trimmed(result)

  private def divideLong(a: Array[Int], b: Array[Int]): (Array[Int], Array[Int]) =
    val rest = a.resized(a.length + 1)
    val quotient = new Array[Int](a.length - b.length + 1)
    val top = wide(b(b.length - 1))
    val second = wide(b(b.length - 2))
    var place = quotient.length - 1
    while place >= 0 do
      val head = place + b.length
      val leading = (wide(rest(head)) << 32) | wide(rest(head - 1))
      var guess = Long.divideUnsigned(leading, top).min(0xffffffffL)
      var spare = leading - guess * top
      while (spare >>> 32) == 0L && Long.compareUnsigned(guess * second, (spare << 32) | wide(rest(head - 2))) > 0 do
        guess -= 1L
        spare += top
      if subtractMultiple(rest, place, b, guess) > wide(rest(head)) then
        guess -= 1L
        rest(head) = 0
        addInto(rest, place, b)
      rest(head) = 0
      quotient(place) = guess.toInt
      place -= 1
    (trimmed(quotient), slice(rest, 0, b.length))

  /** Gives what must be borrowed from the limb above. */
  private def subtractMultiple(target: Array[Int], offset: Int, b: Array[Int], factor: Long): Long =
    var borrow = 0L
    var index = 0
    while index < b.length do
      val taken = wide(b(index)) * factor
      val left = wide(target(offset + index)) - (taken & 0xffffffffL) + borrow
      target(offset + index) = left.toInt
      borrow = (left >> 32) - (taken >>> 32)
      index += 1
    -borrow

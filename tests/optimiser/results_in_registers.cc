// No call below allocates: the snapshot has no `new`, and no `wrap` or `unwrap`.
@noinline def next(seed: Long): (Double, Long) = ((seed >>> 60).toDouble, seed * 6364136223846793005L + 1)

def firstAbove(limit: Double, seed: Long, tries: Int): Option[(Double, Long)] =
  if tries == 0 then None
  else
    val (number, later) = next(seed)
    if number > limit then Some((number, later)) else retry(limit, later, tries - 1)

@noinline def retry(limit: Double, seed: Long, tries: Int): Option[(Double, Long)] = firstAbove(limit, seed, tries)

def main(): Int =
  var sum = 0
  for limit <- 12 to 15 do
    retry(limit, limit, 100) match
      case Some((number, seed)) => sum += number.toInt + (seed & 1).toInt
      case None => sum += 100
  sum
// exit: 144

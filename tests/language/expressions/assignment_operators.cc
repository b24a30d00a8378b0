class Tally:
  var total = 0
  def +=(n: Int): Unit = total += n * 100

def main(using Console): Unit =
  var n = 7
  n += 3; n -= 1; n *= 4; n /= 2; n %= 11; n <<= 3; n |= 1; n &= 0x3d; n ^= 4; n >>= 1
  var text = "a"
  text += 1
  var list = List(2)
  list ::= 1
  list ++= List(3)
  var map = Map("a" -> 1)
  map += "b" -> 2
  map -= "a"
  val tally = Tally()
  def find() = { print("once "); tally }
  tally += 1
  find().total += 1
  println(s"$n $text $list $map ${tally.total}")  // out: once 30 a1 List(1, 2, 3) Map(b -> 2) 101

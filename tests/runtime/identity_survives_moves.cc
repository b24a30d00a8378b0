// The collector moves objects, and neither their identity nor their default hash may change.
class Token(val n: Int)

def main(using Console): Unit =
  val tokens = List.tabulate(200)(Token(_))
  val hashes = tokens.map(_.hashCode)
  val index = mutable.HashMap.empty[Token, Int]
  for token <- tokens do index(token) = token.n
  val garbage = (1 to 500).map(i => "x" * (i * 10)).map(_.length).sum
  println(garbage)                                           // out: 1252500
  println(tokens.map(_.hashCode) == hashes)                  // out: true
  println(tokens.forall(token => index(token) == token.n))   // out: true
  println(index.contains(Token(1)))                          // out: false
  println(hashes.distinct.length)                            // out: 200

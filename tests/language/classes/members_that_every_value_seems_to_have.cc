case class Pair(left: Int, right: String):
  def parts: String = s"$productPrefix/$productArity/${productIterator.mkString}"
  def equals(a: Int, b: Int): Boolean = a == b
  def isLeft(n: Int): Boolean = equals(left, n) && equals(copy())

def word(n: Int): String = n match
  case 1 => "one"
  case _ => assert(false, "only one")

def main(using Console): Unit =
  println(s"${Pair(1, "x").parts} ${Pair(1, "x").isLeft(1)} ${word(1)}") // out: Pair/2/1x true one
  println(List(1 -> 2).to(scala.collection.mutable.Map)(1)) // out: 2
  println(word(2))
// err: only one
// exit: 101

case class Seq(length: Int)
case class Range(low: Int, high: Int)
class Writer(val name: String)

enum Option[+A]:
  case Some(value: A)
  case None

def total(ns: Int*): Int = ns.sum

def main(using Console): Unit =
  println((1 to 2).map(Seq(_)).headOption)               // out: Some(Seq(1))
  println((Range(1, total(1, 2)), Option.Some(Writer("w").name)))  // out: (Range(1,3),Some(w))

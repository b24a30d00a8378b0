object Even:
  def unapply(n: Int): Boolean = n % 2 == 0

object Address:
  def unapply(text: String): Option[(String, String)] = text.split("@").toList match
    case List(user, host) => Some((user, host))
    case _ => None

object Number:
  def unapply(text: String): Option[Int] = text.toIntOption

def classify(text: String): String = text match
  case Address(Number(n), host) => s"user $n at $host"
  case Address(user, _) => user
  case Number(Even()) => "even"
  case _ => "other"

def main(using Console): Unit =
  println(List("7@x", "me@y", "12", "13").map(classify))  // out: List(user 7 at x, me, even, other)

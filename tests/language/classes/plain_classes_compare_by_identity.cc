class Token(val text: String)

class Caseless(val text: String):
  override def equals(other: Any): Boolean = other match
    case that: Caseless => text.toLowerCase == that.text.toLowerCase
    case _ => false
  override def hashCode: Int = text.toLowerCase.hashCode

def main(using Console): Unit =
  val token = Token("a")
  println(List(token == token, token == Token("a"), token ne Token("a")))  // out: List(true, false, true)
  println(Set(token, token, Token("a")).size)                              // out: 2
  println(Set(Caseless("Hi"), Caseless("hI")).size)                        // out: 1
  println(List(Caseless("A")).contains(Caseless("a")))                     // out: true

class Malformed(val at: Int) extends Exception

class Scanner(text: String)(using CanThrow[Malformed], Console):
  private var at = 0

  def digits(): List[Int] =
    if at == text.length then Nil
    else if !text(at).isDigit then throw Malformed(at)
    else
      print(".")
      at += 1
      text(at - 1).asDigit :: digits()

def main(using Console): Unit =
  for text <- List("12", "3x") do
    println(try Scanner(text).digits() catch case e: Malformed => s"stopped at ${e.at}")
// out: ..List(1, 2)
// out: .stopped at 1

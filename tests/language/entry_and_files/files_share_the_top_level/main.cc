def isEven(n: Int): Boolean = n == 0 || isOdd(n - 1)

class Loud(console: Console) extends Speaker:
  def say(text: String): Unit = console.println(text + "!")

def main(console: Console): Unit =
  announcer(Loud(console))(7)  // out: 7 is odd!

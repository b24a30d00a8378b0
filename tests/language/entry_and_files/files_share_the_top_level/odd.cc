def isOdd(n: Int): Boolean = n != 0 && isEven(n - 1)

trait Speaker:
  def say(text: String): Unit

def announcer(speaker: Speaker^) = (n: Int) => speaker.say(s"$n is ${if isOdd(n) then "odd" else "even"}")

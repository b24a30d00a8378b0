var serial = 0
def ticket(name: String = "guest", number: Int = { serial += 1; serial }): String = s"$name#$number"
def span(from: Int)(to: Int = from + 10): Int = to - from

class Greeter:
  def greet(word: String = "hello"): String = word
class Shouter extends Greeter:
  override def greet(word: String): String = word.toUpperCase

case class Box[T](item: T, label: String = "box")

def main(using Console): Unit =
  println(List(ticket(), ticket("ann"), ticket(number = 9), ticket(number = 7, name = "bo"), ticket()))
  // out: List(guest#1, ann#2, guest#9, bo#7, guest#3)
  println(span(5)() + span(5)(to = 6))  // out: 11
  println(Shouter().greet())            // out: HELLO
  println(new Box(item = 1.5))          // out: Box(1.5,box)

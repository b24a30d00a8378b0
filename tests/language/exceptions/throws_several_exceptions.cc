class Empty extends Exception
case class NotANumber(text: String) extends Exception

def parse(text: String): Int throws Empty | NotANumber =
  if text.isEmpty then throw Empty()
  text.toIntOption.getOrElse(throw NotANumber(text))

def orZero(text: String): Int throws NotANumber = try parse(text) catch case Empty => 0

def main(using Console): Unit =
  for text <- List("4", "", "x") do
    println(try orZero(text) catch case NotANumber(bad) => s"bad $bad")
// out: 4
// out: 0
// out: bad x

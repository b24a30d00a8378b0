def main(console: Console): Unit =
  val say = (text: String) => console.println(text)
  def twice = (text: String) => { say(text); say(text) }
  class Echo:
    def hear(text: String) = say(text)
  val echo = Echo()
  val actions = List(say, twice, echo.hear)
  val checked: List[String ->{console} Unit] = actions
  val quiet = (text: String) => text.length
  val pure: String -> Int = quiet
  checked.zipWithIndex.foreach((action, i) => action(s"call ${pure("x" * i)}"))
// out: call 0
// out: call 1
// out: call 1
// out: call 2

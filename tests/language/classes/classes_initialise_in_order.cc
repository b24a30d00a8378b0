trait Log:
  def say(word: String): Unit

class Base(log: Log^, n: Int):
  log.say(s"base$n")
trait Left(log: Log^):
  log.say("left")
trait Right:
  val side = "right"
class Derived(log: Log^) extends Base(log, { log.say("argument"); 1 }) with Left(log) with Right:
  log.say(side)
  val field = { log.say("field"); 0 }
  log.say("body")

def main(console: Console): Unit =
  Derived(new Log { def say(word: String) = console.print(word + " ") })
  console.println("end")  // out: argument base1 left right field body end

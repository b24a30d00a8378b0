class A(n: Int):
  def this() = this("later") // error E0301
  def this(text: String) = this(text.length)
  private def this(flag: Boolean) = this(1)
trait B:
  def this(n: Int) = this() // error E0114
class Logger(console: Console, prefix: String):
  def this(console: Console) = this(console, ">")
  def note(text: String) = console.println(prefix + text)

val hidden = new A(true) // error E0306
def quiet(console: Console): Logger = Logger(console) // error E0401

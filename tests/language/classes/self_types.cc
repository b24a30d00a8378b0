trait Storage:
  def load(key: String): Int

trait Reporting:
  self: Storage =>
  def report(key: String): String = s"$key=${load(key) + self.load("x")}"

object Service extends Reporting with Storage:
  def load(key: String) = key.length

def main(using Console): Unit = println(Service.report("abc"))  // out: abc=4

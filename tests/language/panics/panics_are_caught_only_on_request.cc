import scala.util.control.NonFatal

class Checked extends Exception("checked")
case class Coded(code: Int) extends RuntimeException(s"code $code")
object Halt extends Error("halt")

def fail(code: Int): String = throw Coded(code)
def risky(code: Int): String throws Checked = if code == 0 then throw Checked() else fail(code)
def halt(): String = throw Halt
def recovering(job: () => String): String = try job() catch case NonFatal(e) => "recovered " + e.getMessage

// The general cases come first, and still take no panic.
def sort(code: Int): String =
  try risky(code)
  catch
    case e: Exception if code < 2 => "general " + e.getMessage
    case Coded(1) => "one"
    case e: Coded if e.code == 2 => "two"
    case _: Checked => "checked"

def early(code: Int): String =
  try return fail(code) catch case e: RuntimeException => return "returned " + e.getMessage

def main(using Console): Unit =
  println(List(0, 1, 2).map(sort)) // out: List(general checked, one, two)
  println(recovering(() => sort(3))) // out: recovered code 3
  println(try recovering(() => fail(4)) catch case _: Coded => "outer") // out: recovered code 4
  println(try (try halt() catch case _: RuntimeException => "inner") catch case Halt => "error") // out: error
  println(try fail(5) catch case NonFatal(e: Coded) => e.code) // out: 5
  println(try fail(6) catch case _: Error | _: Coded => "either") // out: either
  println(try halt() catch case _: (Coded | Error) => "union") // out: union
  println(early(7)) // out: returned code 7

  // A checked throw and a break pass on their way to an outer scope.
  println(try recovering(() => risky(0)) catch case _: Checked => "passed") // out: passed
  println(try recovering(() => throw Coded(8)) catch case _: Coded => "lexical") // out: lexical
  println(boundary(recovering(() => boundary.break("left")))) // out: left

  // The very object arrives, however much is collected on the way.
  val thrown = Coded(9)
  def rethrow() = try throw thrown finally List.range(0, 50).map(_.toString)
  println(try rethrow() catch case e: Coded => e eq thrown) // out: true

  // A case that does not match leaves the panic its first report.
  try Array(1)(3) catch case e: IndexOutOfBoundsException if e.getMessage.isEmpty => ()
// err: panic: index 3 is out of bounds for length 1
// exit: 101

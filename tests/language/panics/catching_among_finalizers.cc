def fail(text: String): Unit = throw IllegalStateException(text)
def attempt(body: => Unit)(using Console): Unit =
  try { body; println("fine") } catch case e: IllegalStateException => println("caught " + e.getMessage)

var tries = 0
def flaky(): Int = { tries += 1; if tries % 2 == 1 then fail("flaky"); tries }
val top = flaky()
object Settings:
  val first = "first"
  val second = flaky()
class Holder:
  lazy val member = flaky()

def main(using console: Console, fs: FileSystem): Unit =
  // A later panic replaces the one whose finalizer it leaves.
  attempt(try fail("first") finally fail("second")) // out: caught second

  // What is caught inside a finalizer, or not thrown at all, leaves the panic that it runs for alone.
  attempt:
    try fail("outer")
    finally
      attempt(fail("inner")) // out: caught inner
      attempt(()) // out: fine
      boundary(attempt(boundary.break()))
      println(try 1 catch case NonFatal(_) => 2) // out: 1
  // out: caught outer

  // A jump out of a finalizer catches nothing.
  attempt(boundary(try fail("kept") finally boundary.break())) // out: caught kept

  val holder = Holder()
  for use <- List[() -> Int](() => top, () => Settings.second, () => holder.member) do
    println((Try(use()).isFailure, use(), use()))
  // out: (true,2,2)
  // out: (true,4,4)
  // out: (true,6,6)

  try
    attempt(fs.withWriter("note.txt") { writer => writer.write("whole"); fail("writing") }) // out: caught writing
    println(fs.readText("note.txt")) // out: whole
  catch case e: IOError => println(e)

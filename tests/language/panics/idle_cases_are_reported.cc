class Checked extends Exception
def risky(): Int throws Checked = throw Checked()

def general(text: String): Int = try text.toInt catch case e: Exception => 0 // warning E0323
def anything(text: String): Int = try text.toInt catch case _ => 0 // warning E0323
def shadowed(): Int =
  try risky()
  catch
    case _: Checked => 1
    case other => 2 // warning E0323
def useful(): Int = try risky() catch case _: Exception => 3
def deep(): Int = try 4 catch case _: StackOverflowError => 0 // warning E0323
def local(): Int =
  class Found extends RuntimeException
  try 5 catch case _: Found => 0 // warning E0323

def main(using Console): Unit =
  println(List(shadowed(), useful(), deep(), local(), anything("6"))) // out: List(1, 3, 4, 5, 6)
  try general("x") finally throw UnsupportedOperationException("too")
// err: panic: not an Int
// err: panic: java.lang.UnsupportedOperationException: too
// exit: 101

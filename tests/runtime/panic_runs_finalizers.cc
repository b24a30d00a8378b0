// Finalizers run innermost first. A throw out of one ends only that one, and a `try` inside one still works.
// exit: 101
// err: panic: index 3 is out of bounds for length 2
class Escape(val text: String) extends Exception

def fail(text: String): Unit throws Escape = throw Escape(text)

def main(using Console): Unit =
  val numbers = Array(1, 2)
  try
    try
      try
        try println(numbers(numbers.length + 1))
        finally
          try fail("inner") catch case e: Escape => println(e.text)   // out: inner
          println(List(1, 2).map(_ + 1))                              // out: List(2, 3)
      finally
        println("leaving")                                            // out: leaving
        fail("outer")
        println("not reached")
    catch case e: Escape => println("not caught")
    println("not resumed")
  finally println("last")                                             // out: last

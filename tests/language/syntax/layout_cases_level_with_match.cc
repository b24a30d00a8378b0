class Oops extends Exception

def name(n: Int): String =
  n match
  case 1 => "one"
  case _ => "many"

def main(using Console): Unit =
  println(name(1) + name(2))          // out: onemany
  try throw Oops()
  catch
  case _: Oops => println("caught")   // out: caught
  println(3.match { case 3 => "dotted"; case _ => "" })  // out: dotted
  val chained = List(1) match { case Nil => 0; case _ => 1 } match { case 0 => "empty"; case _ => "full" }
  println(chained)                    // out: full

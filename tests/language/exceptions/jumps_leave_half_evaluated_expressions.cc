class Stop(val n: Int) extends Exception

class Checked(n: Int)(using CanThrow[Stop]):
  val value = if n < 0 then throw Stop(n) else n

def caught(body: Any throws Stop): Any = try body catch case e: Stop => e.n

def main(using Console): Unit =
  println(caught(Checked(-3).value))                                      // out: -3
  println(caught((1, throw Stop(5), println("skipped"))))                 // out: 5
  println(caught(3 match { case n if (throw Stop(n)) => 0; case _ => 1 }))  // out: 3
  var attempts = 0
  println(caught {
    lazy val flaky: Int = { attempts += 1; if attempts == 1 then throw Stop(0) else attempts }
    val first = boundary[Int] { try flaky finally boundary.break(-1) }
    List(first, flaky, flaky)
  })                                                                      // out: List(-1, 2, 2)

// A top-level `var` of a number, and an object whose `var`s are numbers, are not tested for their first use.
var calls = 0
object Totals:
  var sum = 0.5

@noinline def add(x: Double): Unit =
  calls += 1
  Totals.sum += x

def main(): Int =
  val before = calls
  add(1.5)
  add(2)
  before + calls * 10 + Totals.sum.toInt
// exit: 24

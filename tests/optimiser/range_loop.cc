// A `for` over a range is a plain loop: no closure, no cell, no range and no bounds check.
def total(numbers: Array[Int]): Int =
  var sum = 0
  for i <- 0 until numbers.length do sum += numbers(i) * i
  sum

def main(): Int =
  val numbers = new Array[Int](5)
  for i <- 0 until 5 do numbers(i) = i
  total(numbers)
// exit: 30

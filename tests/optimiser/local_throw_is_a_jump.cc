class Negative(val value: Int) extends Exception

def checked(n: Int): Int throws Negative = if n < 0 then throw Negative(n) else n

def main(): Int =
  var sum = 0
  for i <- -3 until 3 do
    sum += (try checked(i) catch case e: Negative => e.value * -10)
  sum
// exit: 63

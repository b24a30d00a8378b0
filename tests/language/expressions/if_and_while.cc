def sign(n: Int): String =
  if n < 0 then "minus"
  else if n == 0 then "zero"
  else "plus"

def main(using Console): Unit =
  println(List(-1, 0, 1).map(sign))             // out: List(minus, zero, plus)
  val nothing = if sign(1) == "zero" then println("no")
  println(nothing)                              // out: ()
  if (1 + 1) * 2 == 4 then println("grouped")   // out: grouped
  var n = 10
  while
    n -= 3
    n > 0
  do print(n)
  println(s" $n")                               // out: 741 -2

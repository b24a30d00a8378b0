// heavy: the stack would overflow only after hundreds of millions of calls
var turns = 0

def ping(n: Int): Unit =
  if n > 0 then return pong(n - 1)
  turns += 1

def pong(n: Int): Unit =
  while n > 0 do return ping(n - 1)
  turns += 2

def settle(n: Int): Double =
  if n > 0 then
    return settle(n - 1)
  0.5

// These two return in registers.
@noinline def even(n: Int): (Int, Long) = if n == 0 then (1, 2L) else odd(n - 1)
@noinline def odd(n: Int): (Int, Long) = if n == 0 then (0, 3L) else even(n - 1)

def main(using Console): Unit =
  ping(300000001)
  println(turns)             // out: 2
  println(settle(300000000)) // out: 0.5
  for n <- 150000000 to 150000000 do println(even(n)._2) // out: 2

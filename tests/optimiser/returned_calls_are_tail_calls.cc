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

def main(using Console): Unit =
  ping(300000001)
  println(turns)             // out: 2
  println(settle(300000000)) // out: 0.5

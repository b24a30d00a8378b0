def divide(a: Int, b: Int): Int = a / b

def main(using Console): Unit =
  try
    try println(divide(1, 0))
    catch case _: Exception => println("caught")
    finally println("inner")
  finally println("outer")
// out: inner
// out: outer
// err: panic: division by zero
// exit: 101

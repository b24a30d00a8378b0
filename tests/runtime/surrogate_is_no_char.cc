// exit: 101
// err: panic: 57343 is not a Unicode scalar value
def main(using Console): Unit =
  for code <- List(0, 0xd7ff, 0xe000, 0x10ffff, 0xdfff) do println(code.toChar.toInt)
// out: 0
// out: 55295
// out: 57344
// out: 1114111

def main(using Console): Unit = println(mutable.ArrayBuffer(1, 2)(2))
// err: panic: index 2 is out of bounds for length 2
// exit: 101

def main(using Console): Unit = println(Map("a" -> 1)("b"))
// err: panic: key not found: b
// exit: 101

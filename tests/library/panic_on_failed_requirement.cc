def main(using Console): Unit = println(require(1 > 2, "too small"))
// err: panic: requirement failed: too small
// exit: 101

def main(using Console): Unit = println("12x".toInt)
// err: panic: not an Int: "12x"
// exit: 101

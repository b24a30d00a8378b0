def main(using Console): Unit = println(Vector.empty[Int].max)
// err: panic: empty.max
// exit: 101

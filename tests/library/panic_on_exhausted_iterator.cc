def main(using Console): Unit = println(Iterator(1).filter(_ > 1).next())
// err: panic: next on empty iterator
// exit: 101

def main(using Console): Unit = println("%d".format("x"))
// err: panic: the format specifier %d does not fit the value x
// exit: 101

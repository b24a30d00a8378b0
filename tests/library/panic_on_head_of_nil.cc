def main(using Console): Unit = println(List.empty[Int].head)
// err: panic: head of empty list
// exit: 101

val hen: Int = egg + 1
val egg: Int = hen + 1

def main(using Console): Unit = println(hen)
// err: panic:
// exit: 101

def greet(): Unit = println("hello") // error E03
def listen(): Option[String] = readLine() // error E03

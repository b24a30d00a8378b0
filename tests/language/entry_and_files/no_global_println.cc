def greet(): Unit = println("hello") // error E0302
def listen(): Option[String] = readLine() // error E0302

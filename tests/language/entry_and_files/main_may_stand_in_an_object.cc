object Tool:
  private val greeting = "hello"
  @main def start(using Console): Unit = println(greeting)  // out: hello

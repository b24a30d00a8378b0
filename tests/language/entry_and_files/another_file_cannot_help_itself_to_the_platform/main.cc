def main(using Console): Unit = println(greeting)

lazy val fibonacci: LazyList[Long] = 0 #:: 1 #:: fibonacci.zip(fibonacci.tail).map(_ + _)

def main(using Console): Unit = println(fibonacci(50))  // out: 12586269025

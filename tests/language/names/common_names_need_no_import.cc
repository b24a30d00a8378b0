@capability class Key
class Lock(@constructorOnly key: Key)

def main(using Console): Unit =
  println(mutable.Queue(math.min(1, 2)).dequeue() + boundary(1))  // out: 2

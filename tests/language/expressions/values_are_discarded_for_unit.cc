def run(action: () => Unit): Unit = action()

def main(using Console): Unit =
  val buffer = mutable.ArrayBuffer[Int]()
  def add(n: Int): Unit = buffer += n
  run(() => buffer += 1)
  println(add(2))  // out: ()
  println(buffer)  // out: ArrayBuffer(1, 2)

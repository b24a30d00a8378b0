class Cell(var value: Int)

def main(using Console): Unit =
  var count = 0
  val cell = Cell(0)
  val buffer = mutable.ArrayBuffer[Int]()
  val pure: () -> Int = () => { count += 1; cell.value += 10; buffer += 0; count + cell.value + buffer.size }
  println(List(pure(), pure()))  // out: List(12, 24)

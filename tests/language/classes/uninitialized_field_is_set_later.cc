import compiletime.uninitialized

class Slot[T]:
  var item: T = uninitialized
  var name: String = uninitialized

def main(using Console): Unit =
  val slot = Slot[Double]()
  slot.item = 2.5
  println(slot.item)  // out: 2.5
  println(slot.name)
// err: panic:
// exit: 101

object Shapes:
  class Box[T](val item: T)
  type Crate = Box[Long]
import Shapes.Crate

def main(using Console): Unit = println(Crate(2).item << 40) // out: 2199023255552

// Scala would ask for a `map` here, to carry `y` to its guard.
class Bag(items: List[Int]):
  def withFilter(test: Int => Boolean): Bag = Bag(items.filter(test))
  def foreach(visit: Int => Unit): Unit = items.foreach(visit)

def main(using Console): Unit =
  for x <- Bag(List(1, 2)); y = x * 2; if y > 2 do println(y) // out: 4

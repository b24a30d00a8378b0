abstract class Sink:
  def put(n: Int): Unit

class Store extends Sink:
  var items = List.empty[Int]
  def put(n: Int): Unit = items :+= n

trait Doubling extends Sink:
  abstract override def put(n: Int): Unit = super.put(2 * n)
trait Positive extends Sink:
  abstract override def put(n: Int): Unit = if n > 0 then super.put(n)

class Fussy extends Store with Doubling with Positive

def main(using Console): Unit =
  val store = Fussy()
  List(1, -2, 3).foreach(store.put)
  println(store.items)  // out: List(2, 6)

val x = "top"

class List(val length: Int)

class Holder(x: Int):
  def sum(x: Int): Int = x + this.x

def main(using Console): Unit =
  val before = x
  locally:
    val x = 1
    println(Option(x).map(x => x + 1).map { x => val y = x; { val x = y * 10; x } })  // out: Some(20)
  println(before + Holder(1).sum(2) + List(4).length)                                 // out: top34

def shift(to: Array[Int], from: Array[Int], by: Int): Unit =
  for i <- 0 until from.length - by do to(i + by) = from(i) + 1
def clamp(items: Array[Int], top: Int): Unit = for i <- items.indices do items(i) = (items(i) << 1).min(top)
def invert(flags: Array[Boolean], mask: Array[Boolean]): Unit = for i <- flags.indices do flags(i) = flags(i) ^ mask(i)
def inOrder(items: Array[Double]): Double =
  var sum = 0.0
  for i <- items.indices do sum += items(i)
  sum

def main(using Console): Unit =
  for by <- List(0, 1, 7, 8, 9) do
    val (same, other) = (new Array[Int](40), new Array[Int](40))
    shift(same, same, by)
    shift(other, new Array[Int](40), by)
    print(s"${same.sum}/${other.sum} ")
  println("shifted") // out: 40/40 780/39 95/33 80/32 70/31 shifted
  val items = Array.range(-10, 20)
  for top <- List(15, 25) do clamp(items, top)
  println(items.sum) // out: 189
  val flags = Array.tabulate(50)(_ % 3 == 0)
  for step <- List(2, 5) do invert(flags, Array.tabulate(50)(_ % step == 0))
  println(flags.count(identity)) // out: 24
  println(List(9, 30).map(n => inOrder(Array.tabulate(n)(i => if i == 0 then 1e16 else 1.0)))) // out: List(1.0E16, 1.0E16)

class Halves(text: String):
  def isEmpty = text.length < 2
  def get = this
  def _1 = text.take(2)
  def _2 = text.drop(2)
object Cut { def unapply(text: String) = Halves(text) }
class Maybe(val get: Int) { def isEmpty = get < 0 }
object Natural { def unapply(n: Int) = Maybe(n) }
object Around { def unapply(n: Int) = (n - 1, n + 1) }
object Size:
  def unapply(text: String): Option[Int] = Some(text.length)
  def unapply(items: List[Int]): Option[Int] = Some(items.sum)
object Command:
  def unapplySeq(line: String): Option[(Char, Seq[Int])] = line.headOption.map((_, line.tail.map(_.asDigit)))
class Shown[T](val value: T, val show: T -> String)
object Shown { def unapply[T](shown: Shown[T]): Some[(T, T -> String)] = Some((shown.value, shown.show)) }
case class Port(number: Int)
object Port { def unapply(text: String): Option[Int] = text.toIntOption }

def main(using Console): Unit =
  println(List("stone", "a").collect { case Cut(a, b) => b + a })  // out: List(onest)
  println(List(-1, 2).collect { case Natural(n) => n })  // out: List(2)
  val Around(below, above) = 5
  val (Size(letters), Size(sum)) = ("abc", List(5, 6)): @unchecked
  println(List(below, above, letters, sum))  // out: List(4, 6, 3, 11)
  println(List("m123", "q", "").collect { case Command(name, first, rest*) => s"$name $first ${rest.sum}" })
  // out: List(m 1 5)
  println(List[AnyRef](Shown[Int](255, _.toHexString), "x").collect { case Shown(value, show) => show(value) })
  // out: List(ff)
  val (Port(parsed), Port(field)) = ("80", Port(81)): @unchecked
  println(parsed + field)  // out: 161
  println(List(3, 4).collect { case Even(half) => half })  // out: List(2)

object Even
extension (even: Even.type) def unapply(n: Int): Option[Int] = Option.when(n % 2 == 0)(n / 2)

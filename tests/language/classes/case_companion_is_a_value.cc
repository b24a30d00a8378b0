case class Crate(weight: Int)
case class Pair(a: Int, b: Int)
object Pair { def apply(both: Int): Pair = Pair(both, both) }
object Shop:
  case class Percent private (amount: Int)
  object Percent:
    def apply(amount: Int): Option[Percent] = Option.when(amount <= 100)(new Percent(amount))
  def sale: Option[Percent] = Percent(40)

def main(using Console): Unit =
  val (maker, pairs) = (Crate: Crate.type, Pair)
  val named = Crate
  println(maker(2) match { case named(weight) => weight })  // out: 2
  println(List(1, 2).map(named) ++ List(named.andThen(_.weight)(3)))  // out: List(Crate(1), Crate(2), 3)
  println(s"${Crate.toString} $named $Pair ${Crate.unapply(Crate(4)).weight}")  // out: Crate Crate Pair 4
  println(List(pairs(1), pairs(1, 2)))  // out: List(Pair(1,1), Pair(1,2))
  println(Map("crate" -> Crate)("crate")(5))  // out: Crate(5)
  println(Shop.sale)  // out: Some(Percent(40))
  println(named == Crate && (Crate eq maker))  // out: true
  println((List(1).map(Tin), (Can: Factory[Can])(1, 2), Can(3, 4)))  // out: (List(Tin(1)),Can(1,2),Can(3,4))

case class Tin(weight: Int)
object Tin extends (Int -> Tin)
trait Factory[T] { def apply(a: Int, b: Int): T }
case class Can(width: Int, height: Int)
object Can extends Factory[Can]

class Coin(val cents: Int)
class Jar[T](val item: T):
  override def equals(other: Any) = other match
    case jar: Jar[?] => jar.item == item
    case _ => false

def worth(value: Matchable): Int = value match
  case coin: Coin => coin.cents
  case names: List[?] => names.size
  case _ => 0
def show(value: Any): String = s"<$value>"

@main def run()(using Console): Unit = println(show(worth(Coin(5)) + worth(List("a"))) + (Jar(1) == Jar(1))) // out: <6>true

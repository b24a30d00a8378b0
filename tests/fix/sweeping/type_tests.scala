class Coin(val cents: Int)
class Jar[T](val item: T):
  override def equals(other: Any) = other match
    case jar: Jar[T] => jar.item == item
    case _ => false

def worth(value: Any): Int = value match
  case coin: Coin => coin.cents
  case names: List[String] => names.size
  case _ => 0
def show(value: Any): String = s"<$value>"

@main def run(): Unit = println(show(worth(Coin(5)) + worth(List("a"))) + (Jar(1) == Jar(1))) // out: <6>true

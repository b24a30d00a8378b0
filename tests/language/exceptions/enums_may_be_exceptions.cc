enum Refusal(message: String) extends Exception(message):
  case Missing(key: String) extends Refusal(s"no $key")
  case Denied extends Refusal("denied")

def lookUp(key: String): Int throws Refusal =
  throw if key == "root" then Refusal.Denied else Refusal.Missing(key)

def main(using Console): Unit =
  for key <- List("root", "x") do
    try lookUp(key)
    catch
      case Refusal.Denied => println("keep out")
      case other: Refusal => println(other.getMessage)
// out: keep out
// out: no x

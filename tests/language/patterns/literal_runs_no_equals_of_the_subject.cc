class Agreeable:
  override def equals(other: Any): Boolean = true

def describe(value: Any): String = value match
  case 1 => "one"
  case "s" | 'c' | 2.5 | true | () => "listed"
  case _ => "other"

def main(using Console): Unit =
  println(List(Agreeable(), 1, 1L, 1.0, "s", 'c', 2.5, true, ()).map(describe).mkString(" "))
// out: other one one one listed listed listed listed listed

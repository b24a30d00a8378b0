enum Size(val width: Int) extends java.lang.Enum[Size]:
  case Small extends Size(3)
  case Large extends Size(1)

def main(using Console): Unit =
  println(List(Size.Large, Size.Small).sorted.map(_.name())) // out: List(Small, Large)
  println(Size.Small.compareTo(Size.Large)) // out: -1

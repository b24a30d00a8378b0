case class Labelled[T](label: String, value: T)

def main(using Console): Unit =
  val text: Labelled[String] = Labelled("n", 1).copy(value = "one")
  println(text.value.length)  // out: 3

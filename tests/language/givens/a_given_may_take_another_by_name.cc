trait Show[T] { def text(value: T): String }
given Show[Int] = _.toString
given [T](using element: -> Show[T]): Show[List[T]] = _.map(element.text).mkString("+")

def main(using Console): Unit =
  println(summon[Show[List[Int]]].text(List(1, 2))) // out: 1+2

trait Show[T]:
  def show(value: T): String

case class Rose(label: Int, children: List[Rose])

given [T](using item: -> Show[T]): Show[List[T]] = _.map(item.show).mkString("[", "", "]")
given Show[Rose] with
  def show(rose: Rose) = rose.label.toString + summon[Show[List[Rose]]].show(rose.children)

def main(using Console): Unit = println(summon[Show[Rose]].show(Rose(1, List(Rose(2, Nil)))))  // out: 1[2[]]

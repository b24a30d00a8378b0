trait Show[T] { def show(value: T): String }
def show[T](value: T)(using instance: Show[T]) = instance.show(value)
given Show[Int] = _.toString
given list[T](using item: -> Show[T]): Show[List[T]] = _.map(item.show).mkString("[", " ", "]")
given pair[A: Show, B: Show]: Show[(A, B)] = (a, b) => s"${show(a)}:${show(b)}"

case class Tree(value: Int, children: List[Tree])
given Show[Tree] = tree => show(tree.value) + show(tree.children)

case class Rose[T](branches: List[(T, Rose[T])])
given rose[T](using branches: Show[List[(T, Rose[T])]]): Show[Rose[T]] = rose => branches.show(rose.branches)

def main(using Console): Unit =
  println(show(Tree(1, List(Tree(2, Nil)))))  // out: 1[2[]]
  println(show(Rose(List(1 -> Rose(List(2 -> Rose[Int](Nil)))))))  // out: [1:[2:[]]]

enum Tree[+A]:
  case Tip
  case Node(left: Tree[A], value: A, right: Tree[A])

  def toList: List[A] = this match
    case Tip => Nil
    case Node(l, v, r) => l.toList ::: v :: r.toList

  def insert[B >: A](b: B)(using order: Ordering[B]): Tree[B] = this match
    case Tip => Node(Tip, b, Tip)
    case Node(l, v, r) => if order.lt(b, v) then Node(l.insert(b), v, r) else Node(l, v, r.insert(b))

def main(using Console): Unit =
  val tree = List(2, 3, 1).foldLeft(Tree.Tip: Tree[Int])(_.insert(_))
  println(tree.toList)  // out: List(1, 2, 3)
  var small = Tree.Node(Tree.Tip, "x", Tree.Tip)
  println(small)        // out: Node(Tip,x,Tip)
  small = Tree.Tip
  println(small.ordinal)  // out: 0

sealed trait Tree
case class Leaf(n: Int) extends Tree
case class Fork(left: Tree, right: Tree) extends Tree

def main(using Console): Unit =
  val tree: Tree = List(1, 2).map(Leaf(_)).reduce(Fork(_, _))
  val (odd, even): (List[Int], List[Int]) = List(1, 2, 3).foldRight((Nil, Nil)) { case (n, (a, b)) => (n :: b, a) }
  println(s"$tree $odd $even")  // out: Fork(Leaf(1),Leaf(2)) List(1, 3) List(2)

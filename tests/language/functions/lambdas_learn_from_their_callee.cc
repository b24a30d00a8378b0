sealed trait Tree
case class Leaf(n: Int) extends Tree
case class Fork(left: Tree, right: Tree) extends Tree

def add(a: Int, b: Long) = a + b
def join(a: String)(b: Int) = a + b

def main(using Console): Unit =
  val (increment, both, tagged, leaf) = (add(1, _), add(_, _), join(_)(2), Leaf(_))
  println(s"${increment(2)} ${both(1, 1)} ${tagged("a")} ${leaf(1)}") // out: 3 2 a2 Leaf(1)
  println(List(1, 2).map(Leaf(_)).reduce(Fork(_, _))) // out: Fork(Leaf(1),Leaf(2))
  println(List(1, 2).map(Leaf.apply).reduce(Fork.apply)) // out: Fork(Leaf(1),Leaf(2))
  println(Fork.apply.tupled((Leaf(0), Leaf(1)))) // out: Fork(Leaf(0),Leaf(1))
  val (small, large) = List(1, 5).foldRight((Nil, Nil)):
    case (n, (small, large)) => if n < 3 then (n :: small, large) else (small, n :: large)
  println(small.sum + large.sum) // out: 6
  val longs: List[Long] = 0 :: 1 :: List(2L)
  lazy val fibs: LazyList[Long] = 0 #:: 1 #:: fibs.zip(fibs.tail).map(_ + _)
  println(longs.sum + fibs(10)) // out: 58

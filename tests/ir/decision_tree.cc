// No path tests the same value twice.
enum Tree:
  case Leaf(value: Int)
  case Fork(left: Tree, right: Tree)
import Tree.*

def rank(tree: Tree): Int = tree match
  case Fork(Leaf(0), Leaf(_)) => 1
  case Fork(Leaf(1), _) => 2
  case Fork(_, Leaf(n)) => n
  case _ => 4

def main(): Int = rank(Fork(Leaf(5), Leaf(7)))
// exit: 7

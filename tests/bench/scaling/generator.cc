// Sums a tree in order, through a generator or through an iterator that keeps its own stack: a `Stack` or a `List`.
enum Tree:
  case Leaf
  case Node(left: Tree, value: Int, right: Tree)

  def foreach(visit: Int => Unit): Unit = this match
    case Leaf => ()
    case Node(left, value, right) => left.foreach(visit); visit(value); right.foreach(visit)

final class WithStack(root: Tree) extends Iterator[Int]:
  private val pending = scala.collection.mutable.Stack.empty[Tree.Node]
  descend(root)

  private def descend(tree: Tree): Unit = tree match
    case node: Tree.Node => pending.push(node); descend(node.left)
    case Tree.Leaf => ()

  def hasNext: Boolean = pending.nonEmpty
  def next(): Int =
    val node = pending.pop()
    descend(node.right)
    node.value

final class WithList(root: Tree) extends Iterator[Int]:
  private var pending: List[Tree.Node] = Nil
  descend(root)

  private def descend(tree: Tree): Unit = tree match
    case node: Tree.Node => pending = node :: pending; descend(node.left)
    case Tree.Leaf => ()

  def hasNext: Boolean = pending.nonEmpty
  def next(): Int =
    val node = pending.head
    pending = pending.tail
    descend(node.right)
    node.value

def span(low: Int, high: Int): Tree =
  val middle = (low + high) / 2
  if low > high then Tree.Leaf else Tree.Node(span(low, middle - 1), middle, span(middle + 1, high))

def total(values: Iterator[Int]^): Long =
  var sum = 0L
  while values.hasNext do sum += values.next()
  sum

def main(using console: Console, env: Env): Unit =
  val (tree, rounds) = (span(1, env.args(1).toInt), env.args(2).toInt)
  var sum = 0L
  for _ <- 1 to rounds do
    env.args.head match
      case "generator" => sum += total(Iterator.generate[Int](tree.foreach))
      case "stack" => sum += total(WithStack(tree))
      case "list" => sum += total(WithList(tree))
  println(sum)

// heavy: a benchmark, at a small size
// args: generator 100 2
// out: 10100

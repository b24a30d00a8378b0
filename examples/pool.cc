// A pool of buffers that are reused in stack order. Reuse is safe only if no borrower keeps its buffer, which is what
// the `^` in the type of `op` demands.

class Buffer:
  private val text = StringBuilder()
  def add(piece: String): Unit = text.append(piece)
  def clear(): Unit = text.clear()
  def contents: String = text.toString

class Pool:
  private val buffers = mutable.ArrayBuffer[Buffer]()
  private var lent = 0

  def allocated: Int = buffers.length

  def withBuffer[T](op: Buffer^ => T): T =
    if lent == buffers.length then buffers += Buffer()
    val buffer = buffers(lent)
    lent += 1
    try op(buffer)
    finally
      buffer.clear()
      lent -= 1

enum Tree:
  case Leaf(name: String)
  case Node(children: Tree*)

def render(tree: Tree, pool: Pool): String = tree match
  case Tree.Leaf(name) => name
  case node: Tree.Node =>
    pool.withBuffer: buffer =>
      for child <- node.children do buffer.add(" " + render(child, pool))
      // Returning `() => buffer.contents` instead would be refused: by then the buffer is someone else's.
      "(" + buffer.contents.trim + ")"

def main(using Console): Unit =
  import Tree.{Leaf, Node}
  val pool = Pool()
  println(render(Node(Node(Leaf("a"), Leaf("b")), Node(Leaf("c")), Node(Leaf("d"), Leaf("e"))), pool))
  println(s"4 nodes shared ${pool.allocated} buffers")

// out: ((a b) (c) (d e))
// out: 4 nodes shared 2 buffers

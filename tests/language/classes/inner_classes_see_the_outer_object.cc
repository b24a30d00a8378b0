class Stack[T](val name: String):
  outer =>

  private class Node(val item: T, val below: Option[Node]):
    def describe = s"$item in ${outer.name}/${Stack.this.size}"

  private var top: Option[Node] = None
  private var size = 0

  def push(item: T): Unit = { top = Some(Node(item, top)); size += 1 }
  def peek: String = top.fold("empty")(_.describe)

  object stats:
    def depth = size

def main(using Console): Unit =
  val stack = Stack[Double]("s")
  stack.push(1)
  stack.push(2)
  println(stack.peek + " " + stack.stats.depth)  // out: 2.0 in s/2 2

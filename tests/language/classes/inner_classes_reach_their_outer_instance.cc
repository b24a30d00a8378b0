class Stack[T](limit: Int):
  private case class Node(value: T, below: Option[Node])
  private var top: Option[Node] = None
  type Items = List[T]

  class Cursor:
    private var at = top
    def room: Int = limit - size
    def items: Items = at match
      case Some(Node(value, below)) => at = below; value :: items
      case None => Nil
    class Mark:
      def describe = s"$limit ${items.length}"

  object Stats:
    def isEmpty = top.isEmpty

  enum State:
    case Empty
    case Holding(value: T)

  def state: State = top.fold(State.Empty)(node => State.Holding(node.value))
  def push(value: T): Unit = top = Some(Node(value, top))
  def size: Int = Cursor().items.length
  def cursor = new Cursor

object Registry:
  private val prefix = "#"
  class Entry(id: Int):
    override def toString = prefix + id
  object Default extends Entry(0)

trait Counting:
  var count = 0
  class Tick { count += 1 }
object Clicks extends Counting

def main(using Console): Unit =
  val stack = Stack[String](5)
  println(s"${stack.Stats.isEmpty} ${stack.state}") // out: true Empty
  stack.push("a")
  stack.push("b")
  println(s"${stack.cursor.items.map(_.toUpperCase)} ${stack.cursor.room} ${stack.state}") // out: List(B, A) 3 Holding(b)
  println(stack.cursor.Mark().describe) // out: 5 2
  println(s"${Registry.Entry(1)} ${Registry.Default}") // out: #1 #0
  new Clicks.Tick
  Clicks.Tick()
  println(Clicks.count) // out: 2

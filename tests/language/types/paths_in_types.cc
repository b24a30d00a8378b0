class Graph[T](val label: T):
  class Node(val id: Int) { def name = s"$label$id" }
  def node(id: Int): Node = Node(id)

class Builder:
  var steps = 0
  def step(): this.type = { steps += 1; this }
class Recipe extends Builder { def serve = s"$steps steps" }

final val Three = 3
def exactly(n: 3): Int = n
def same(text: String): text.type = text
def first(items: Seq[Int] | Matchable): Any = items match
  case list: List[t] => { val head: t = list.head; head }
  case _ => "none"

def main(using Console): Unit =
  val graph = Graph("g")
  val nodes: List[graph.Node] = List(graph.node(1), new graph.Node(2))
  val alias: graph.type = graph
  println(nodes.map(_.name) :+ alias.label) // out: List(g1, g2, g)
  println(Recipe().step().step().serve) // out: 2 steps
  println(s"${exactly(Three)} ${same("s")} ${first(List(8))}") // out: 3 s 8

// Shortest paths, orderings, components and spanning trees over a generic graph.
import scala.annotation.tailrec
import scala.collection.mutable

case class Edge[N](from: N, to: N, weight: Int = 1):
  def reversed: Edge[N] = Edge(to, from, weight)

class Graph[N: Ordering](val edges: List[Edge[N]]):
  val nodes: Vector[N] = edges.flatMap(e => List(e.from, e.to)).distinct.sorted.toVector
  private val outgoing: Map[N, List[Edge[N]]] = edges.groupBy(_.from).withDefaultValue(Nil)

  def successors(node: N): List[N] = outgoing(node).map(_.to).sorted
  def undirected: Graph[N] = Graph(edges ::: edges.map(_.reversed))

  def levels(start: N): List[List[N]] =
    @tailrec
    def expand(frontier: List[N], seen: Set[N], found: List[List[N]]): List[List[N]] =
      if frontier.isEmpty then found.reverse
      else
        val next = frontier.flatMap(successors).distinct.filterNot(seen.contains)
        expand(next, seen ++ next, frontier :: found)
    expand(List(start), Set(start), Nil)

  def shortestPath(start: N, goal: N): Option[(Int, List[N])] =
    val distance = mutable.Map(start -> 0)
    val previous = mutable.Map.empty[N, N]
    val queue = mutable.PriorityQueue((0, start))(using Ordering.by[(Int, N), Int](_._1).reverse)
    while queue.nonEmpty do
      val (cost, node) = queue.dequeue()
      if node == goal then
        val path = List.unfold(Option(goal))(_.map(n => (n, previous.get(n))))
        return Some((cost, path.reverse))
      if cost <= distance(node) then
        for Edge(_, to, weight) <- outgoing(node) if cost + weight < distance.getOrElse(to, Int.MaxValue) do
          distance(to) = cost + weight
          previous(to) = node
          queue.enqueue((cost + weight, to))
    None

  def topological: Either[Set[N], List[N]] =
    val incoming = mutable.HashMap.from(nodes.map(_ -> 0))
    edges.foreach(e => incoming(e.to) += 1)
    val ready = mutable.Queue.from(nodes.filter(incoming(_) == 0))
    val order = mutable.ListBuffer[N]()
    while !ready.isEmpty do
      val node = ready.dequeue()
      order += node
      for next <- successors(node) do
        incoming(next) -= 1
        if incoming(next) == 0 then ready.enqueue(next)
    if order.size == nodes.size then Right(order.toList) else Left(nodes.toSet -- order)

  def components: List[List[N]] =
    val index = mutable.HashMap[N, Int]()
    val low = mutable.HashMap[N, Int]()
    val onStack = mutable.HashSet[N]()
    var stack = List.empty[N]
    var result = List.empty[List[N]]

    def visit(node: N): Unit =
      index(node) = index.size
      low(node) = index(node)
      stack ::= node
      onStack += node
      for next <- successors(node) do
        if !index.contains(next) then
          visit(next)
          low(node) = low(node) min low(next)
        else if onStack(next) then low(node) = math.min(low(node), index(next))
      if low(node) == index(node) then
        val (members, rest) = stack.splitAt(stack.indexOf(node) + 1)
        stack = rest
        onStack --= members
        result = members.sorted :: result

    for node <- nodes if !index.contains(node) do visit(node)
    result

  def allDistances: Array[Array[Int]] =
    val n = nodes.length
    val position = nodes.zipWithIndex.toMap
    val table = Array.tabulate(n, n)((i, j) => if i == j then 0 else Graph.Far)
    for e <- edges do table(position(e.from))(position(e.to)) = e.weight
    for
      k <- 0 until n
      i <- 0 until n
      j <- 0 until n
      through = table(i)(k) + table(k)(j)
      if through < table(i)(j)
    do table(i)(j) = through
    table

  def spanningTree: List[Edge[N]] =
    val sets = DisjointSets(nodes.size)
    edges.sortBy(_.weight).filter(e => sets.union(nodes.indexOf(e.from), nodes.indexOf(e.to)))
end Graph

object Graph:
  final val Far = 1_000_000

  def of[N: Ordering](pairs: (N, N)*): Graph[N] = new Graph(pairs.map((a, b) => Edge(a, b)).toList)

  def parse(text: String): Graph[String] =
    val edges = text.linesIterator.map(_.trim).filter(_.nonEmpty).map: line =>
      val Array(from, to, weight) = line.split(" ")
      Edge(from, to, weight.toInt)
    new Graph(edges.toList)

class DisjointSets(size: Int):
  private val parent = Array.range(0, size)
  private val rank = new Array[Int](size)

  def find(x: Int): Int =
    if parent(x) != x then parent(x) = find(parent(x))
    parent(x)

  def union(a: Int, b: Int): Boolean =
    val (x, y) = (find(a), find(b))
    if x == y then false
    else
      if rank(x) < rank(y) then parent(x) = y
      else
        parent(y) = x
        if rank(x) == rank(y) then rank(x) += 1
      true

case class Cell(row: Int, column: Int):
  def neighbours = List(copy(row = row - 1), copy(row = row + 1), copy(column = column - 1), copy(column = column + 1))

given Ordering[Cell] = Ordering.by(c => (c.row, c.column))

def maze(rows: Vector[String]): Graph[Cell] =
  val open = (for
    (line, r) <- rows.zipWithIndex
    (char, c) <- line.zipWithIndex
    if char != '#'
  yield Cell(r, c)).toSet
  Graph(open.toList.flatMap(cell => cell.neighbours.filter(open).map(Edge(cell, _))))

def main(using Console): Unit =
  val roads = Graph.parse("""
    a b 7
    a c 9
    a f 14
    b c 10
    b d 15
    c d 11
    c f 2
    d e 6
    e f 8
  """)
  val both = roads.undirected
  println(both.levels("a"))              // out: List(List(a), List(b, c, f), List(d, e))
  println(both.shortestPath("a", "e"))   // out: Some((19,List(a, c, f, e)))
  println(roads.shortestPath("f", "a"))  // out: None
  for row <- roads.allDistances.take(2) do
    println(row.map(d => if d == Graph.Far then "  -" else f"$d%3d").mkString)
  // out:   0  7  9 20 26 11
  // out:   -  0 10 15 21 12
  val tree = roads.spanningTree
  println(tree.map(e => e.from + e.to).mkString(" ") + " = " + tree.map(_.weight).sum)  // out: cf de ab ef ac = 32

  val dressing = Graph.of("shirt" -> "tie", "tie" -> "jacket", "socks" -> "shoes", "trousers" -> "shoes", "trousers" -> "jacket")
  println(dressing.topological)          // out: Right(List(shirt, socks, trousers, tie, shoes, jacket))
  val loops = Graph.of(1 -> 2, 2 -> 3, 3 -> 1, 3 -> 4, 4 -> 5, 5 -> 4, 6 -> 5)
  println(loops.topological.left.map(_.toList.sorted))  // out: Left(List(1, 2, 3, 4, 5))
  println(loops.components)              // out: List(List(6), List(1, 2, 3), List(4, 5))

  val rows = Vector("..#...", "#.#.#.", "#...#.")
  maze(rows).shortestPath(Cell(0, 0), Cell(2, 5)) match
    case None => println("no way out")
    case Some((steps, path)) =>
      println(s"$steps steps")
      val drawn = path.foldLeft(rows)((grid, cell) => grid.updated(cell.row, grid(cell.row).updated(cell.column, 'o')))
      drawn.foreach(println)
  // out: 11 steps
  // out: oo#ooo
  // out: #o#o#o
  // out: #ooo#o

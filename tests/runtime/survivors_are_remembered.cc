// An object that becomes old at a collection may refer to a younger one that does not. Only the collector sees that.
final class Node(val id: Int):
  var next: List[Int] = Nil

var garbage: List[Int] = Nil
def churn(cells: Int): Unit = for n <- 1 to cells do garbage = List(n)

def round(n: Int, cells: Int): Int =
  val node = Node(n)
  churn(cells)
  var young = List(n, n)
  node.next = young
  churn(cells)
  val seen = young.length
  young = Nil
  churn(4 * cells)
  node.next.sum + seen

def main(using Console): Unit =
  // The first sizes suit a collection at every allocation, and the last a nursery of the usual size.
  println(List(0, 1, 2, 3).flatMap(cells => (1 to 20).map(round(_, cells))).sum) // out: 1840
  println((1 to 4).map(n => round(n, 22000 + 3000 * n)).sum) // out: 28

// heavy: allocates gigabytes
// About 3 GB are allocated and 50 MB stay alive.
trait Tree:
  def size: Int
class Leaf extends Tree:
  def size: Int = 1
class Fork(left: Tree, right: Tree) extends Tree:
  def size: Int = 1 + left.size + right.size

def grow(depth: Int): Tree = if depth == 0 then Leaf() else Fork(grow(depth - 1), grow(depth - 1))

def main(console: Console): Unit =
  val old = grow(20)
  var total = 0L
  var round = 0
  while round < 5000 do
    total += grow(14).size
    round += 1
  console.println(total)     // out: 163835000
  console.println(old.size)  // out: 2097151

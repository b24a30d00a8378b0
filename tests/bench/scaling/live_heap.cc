// Keeps a tree of `size` nodes alive, 24 bytes each, while it makes four times as much garbage.

enum Tree:
  case Leaf
  case Node(left: Tree, label: Int, right: Tree)

import Tree.*

def build(nodes: Int): Tree =
  if nodes == 0 then Leaf else Node(build(nodes / 2), nodes, build(nodes - 1 - nodes / 2))

def count(tree: Tree): Int = tree match
  case Leaf => 0
  case Node(left, _, right) => count(left) + 1 + count(right)

def main(using console: Console, env: Env): Unit =
  val size = env.args.head.toInt
  val live = build(size)
  var garbage = 0L
  for _ <- 0 until size / 25000 do garbage += count(build(100000))
  println(s"${count(live)} $garbage")

// heavy: a benchmark, at a small size
// args: 50000
// out: 50000 200000

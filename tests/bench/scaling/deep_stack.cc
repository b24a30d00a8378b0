// Recurses `size` frames deep. Each frame allocates on the way down and on the way up, and holds a reference.

def descend(depth: Int): List[Int] =
  if depth == 0 then Nil
  else
    val mine = List.fill(4)(depth)
    val below = descend(depth - 1)
    (mine.sum + below.headOption.getOrElse(0)) % 1000003 :: below

def main(using console: Console, env: Env): Unit =
  val result = descend(env.args.head.toInt)
  println(s"${result.length} ${result.head}")

// heavy: a benchmark, at a small size
// args: 1000
// out: 1000 1994

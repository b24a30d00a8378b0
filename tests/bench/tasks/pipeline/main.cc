// Numbers flow through 100 stages, joined by channels that hold 16.
def main(using console: Console, env: Env): Unit =
  val count = env.args.head.toInt
  val total = Async.scope: scope =>
    val pipes = Vector.fill(101)(scope.channel[Int](16))
    scope.fork { (1 to count).foreach(pipes(0).send); pipes(0).close() }
    for stage <- 0 until 100 do
      scope.fork:
        pipes(stage).iterator.foreach(n => pipes(stage + 1).send((n * 3 + stage) % 1000003))
        pipes(stage + 1).close()
    pipes(100).iterator.foldLeft(0L)(_ + _)
  println(total)

// args: 100
// out: 49978561

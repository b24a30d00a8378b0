// Each round keeps 100,000 tasks waiting at once, and then lets them all finish.
def main(using console: Console, env: Env): Unit =
  var total = 0L
  for round <- 1 to env.args.head.toInt do
    val sum = Async.scope: scope =>
      val gate = scope.channel[Unit](0)
      val ready = scope.channel[Unit](0)
      val tasks = (1 to 100000).map(n => scope.fork { ready.send(()); gate.receive(); (n + round) % 7 })
      tasks.foreach(_ => ready.receive())
      gate.close()
      tasks.map(_.join()).sum
    total += sum
  println(total)

// heavy: a benchmark, at a small size
// args: 1
// out: 300005

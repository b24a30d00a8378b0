// Two tasks pass a counter back and forth over unbuffered channels.
def main(using console: Console, env: Env): Unit =
  val rounds = env.args.head.toInt
  val total = Async.scope: scope =>
    val there = scope.channel[Int](0)
    val back = scope.channel[Int](0)
    scope.fork(there.iterator.foreach(n => back.send((n * 31 + 7) % 1000003)))
    var value = 1
    for _ <- 1 to rounds do
      there.send(value)
      value = back.receive().get
    there.close()
    value
  println(total)

// args: 1000
// out: 309041

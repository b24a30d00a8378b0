def main(using console: Console, env: Env): Unit =
  val ignored = 7 / 2
  println("before")
  val alsoIgnored = 1 / env.args.length
  println("after")
// out: before
// exit: 101
// err: panic: division by zero

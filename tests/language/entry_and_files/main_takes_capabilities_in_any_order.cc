// args: one two
def main(clock: Clock)(using env: Env, console: Console): Unit =
  println(env.args)               // out: List(one, two)
  println(clock.nanoTime() != 0)  // out: true

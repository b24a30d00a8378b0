// args: one --two 三
def main(entropy: Entropy, clock: Clock)(using env: Env, console: Console): Int =
  println(env.args)                                      // out: List(one, --two, 三)
  println(env.get("PATH").isDefined)                     // out: true
  println(List("", "A=B", "PATH\u0000", "CAPC_NO_SUCH_VARIABLE").flatMap(env.get)) // out: List()
  val start = clock.nanoTime()
  clock.sleep(20)
  clock.sleep(-1)
  println(clock.nanoTime() - start >= 20000000L)         // out: true
  println(clock.currentTimeMillis() > 1700000000000L)    // out: true
  println(entropy.nextLong() != entropy.nextLong())      // out: true
  3
// exit: 3

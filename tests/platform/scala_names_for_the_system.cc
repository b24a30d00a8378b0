import scala.util.Random

def main(using console: Console, env: Env, clock: Clock, entropy: Entropy, fs: FileSystem): Unit =
  val start = System.nanoTime
  Thread.sleep(5)
  println(System.nanoTime() - start >= 5000000 && System.currentTimeMillis() > 1600000000000L) // out: true
  println(sys.env.get("PATH") == env.get("PATH") && sys.env.forall((name, value) => System.getenv(name) == value))
  // out: true
  println((sys.env.getOrElse("NOT A NAME", "unset"), System.getenv("NOT A NAME").isEmpty)) // out: (unset,true)
  val numbers = Array(1, 2, 3)
  System.arraycopy(numbers, 0, numbers, 1, 2)
  println(numbers.toList)                                                  // out: List(1, 1, 2)

  println(Random().nextLong() != (new Random).nextLong())                  // out: true
  println(Random.shuffle(List(3, 1, 2)).sorted)                            // out: List(1, 2, 3)
  println(List.fill(50)(math.random()).forall(x => x >= 0.0 && x < 1.0))   // out: true
  Random.setSeed(42)
  println((Random.nextInt(), Random.nextInt(10)))                          // out: (-1170105035,3)
  val bytes = new Array[Byte](5)
  Random(42).nextBytes(bytes)
  println(bytes.toList)                                                    // out: List(53, -99, 65, -70, -9)

  print("flushed\n")                                                       // out: flushed
  try sys.exit(3)
  finally println("never")
// exit: 3

class Config(val verbose: Boolean, val depth: Int)
type Configured[T] = Config ?=> T

def depth: Configured[Int] = summon[Config].depth
def deeper[T](body: Configured[T]): Configured[T] = body(using Config(true, depth + 1))
val mode: Config ?-> String = if summon[Config].verbose then "loud" else "quiet"
val explicit: (Config, String) ?-> String = (c: Config, s: String) ?=> s * c.depth

def main(using Console): Unit =
  given Config = Config(false, 0)
  println(s"$depth $mode")                            // out: 0 quiet
  deeper(deeper(println(s"$depth $mode")))            // out: 2 loud
  println(explicit(using Config(true, 2), "ab"))      // out: abab

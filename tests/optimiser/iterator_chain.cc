// The chain is one loop, and boxes no `Double`.
def main(): Int =
  Iterator.range(0, 10).map(i => i * 1.5).filter(x => x > 6.0).foldLeft(0.0)((sum, x) => sum + x).toInt
// exit: 52

// The last of several calls that are added up becomes a loop. Effects keep their order, and sums wrap around.
var trace = 0L

def ways(n: Int): Int =
  trace = trace * 31 + n
  if n < 2 then Int.MaxValue else ways(n - 1) + ways(n - 2) + n

def weighed(n: Int): Long = if n < 2 then 1L << 62 else if n == 3 then 7 * weighed(1) else 3 * weighed(n - 1) + weighed(n - 2)

def doubled(n: Int): Int =
  if n < 2 then n
  else
    val first = doubled(n - 1)
    val second = doubled(n - 2)
    first + second + second

def main(using Console): Unit = println(s"${ways(9)} $trace ${weighed(9)} ${doubled(9)}")
// out: -2147483516 3025621172945123285 -4611686018427387904 171

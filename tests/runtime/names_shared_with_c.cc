// The program's symbols are local, so they take the place of none in the runtime or the C library.
def sin(x: Double): Double = if x > 1 then sin(x - 1) + 1 else math.sin(x)
def malloc(n: Int): Int = if n == 0 then 0 else malloc(n - 1) + 2
def capc_collect(n: Int): List[Int] = if n == 0 then Nil else n :: capc_collect(n - 1)

def main(using Console): Unit =
  println(sin(2.0) - math.sin(1.0) > 0.999)   // out: true
  println(malloc(3))                          // out: 6
  println(capc_collect(2))                    // out: List(2, 1)

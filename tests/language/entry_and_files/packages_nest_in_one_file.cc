package outer {
  val base = 3

  package inner {
    private[outer] def twice = base * 2
    class Same { def n = twice }
  }
}

package other:
  class Same { def n = 1 }

def main(using Console): Unit = println(outer.inner.Same().n + other.Same().n)  // out: 7

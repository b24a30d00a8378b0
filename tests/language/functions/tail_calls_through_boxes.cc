// heavy: makes two hundred million calls
// A call stays a tail call although its result is boxed or unboxed.
trait Port { def ping(): Int }

def force[T](thunk: () => T): T = thunk()
def descend(n: Int, p: Port^): Port^{p} = if n == 0 then p else force(() => descend(n - 1, p))

def main(using Console): Unit =
  val port = new Port { def ping() = { println("ping"); 1 } }
  println(descend(200000000, port).ping())
// out: ping
// out: 1

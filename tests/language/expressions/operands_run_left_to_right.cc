case class Pair(a: Int, b: Int)

class Register(using Console):
  var field = 0
  def call(a: Int, b: Int = { print("d"); 0 }): Int = a + b
  def apply(index: Int): Int = index
  def update(index: Int, value: Int): Unit = print("u")

def main(using Console): Unit =
  def traced[T](label: String, value: T): T = { print(label); value }
  val register = Register()
  println(traced("r", register).call(traced("a", 1)))                    // out: rad1
  println(traced("r", register).field = traced("v", 1))                  // out: rv()
  println(traced("r", register)(traced("i", 1)) += traced("v", 1))       // out: rivu()
  println(traced("p", Pair(0, 0)).copy(b = traced("b", 2), a = traced("a", 1)))  // out: pbaPair(1,2)
  println(traced("x", false) & traced("y", true))                        // out: xyfalse
  var n = 1
  n += { n = 10; 1 }
  println((n, { n += 1; n }, n))                                         // out: (2,3,3)
  for _ <- 0 until n do n += 1
  println(n)                                                             // out: 6

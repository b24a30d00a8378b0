// Inlining all of these would take exponential time, or would never end.
def twice(f: Int -> Int): Int -> Int = x => f(f(x))
def tower(height: Int, f: Int -> Int): Int -> Int = if height == 0 then f else tower(height - 1, x => f(x) + 1)
def sixteen(f: Int -> Int): Int -> Int = twice(twice(twice(twice(f))))

class Knot(val tie: Knot -> Int -> Int)

def main(using console: Console, env: Env): Unit =
  val step: Int -> Int = _ + 1
  println(sixteen(sixteen(step))(0))                            // out: 256
  println(tower(300, step)(0))                                  // out: 301
  val huge = sixteen(sixteen(sixteen(sixteen(sixteen(sixteen(sixteen(sixteen(sixteen(sixteen(step))))))))))
  println(if env.args.isEmpty then -1 else huge(0))             // out: -1
  val factorial = Knot(self => n => if n == 0 then 1 else n * self.tie(self)(n - 1))
  println(factorial.tie(factorial)(10))                         // out: 3628800
  val endless = Knot(self => n => self.tie(self)(n) + self.tie(self)(n))
  println(if env.args.isEmpty then -2 else endless.tie(endless)(0)) // out: -2

// Results are raw on one side of each call and words on the other, and still no frame is kept.
// heavy: the stack would overflow only after hundreds of millions of calls
trait Step[T]:
  def run(n: Int): T

object Down extends Step[Double]:
  def run(n: Int): Double = if n == 0 then 0.5 else drive(steps(n & 1), n - 1)

object Across extends Step[Double]:
  def run(n: Int): Double = if n == 0 then 1.5 else bounce(n - 1, m => drive(steps(m & 1), m))

val steps: Array[Step[Double]] = Array(Down, Across)
def drive[T](step: Step[T], n: Int): T = step.run(n)
def bounce(n: Int, next: Int => Double): Double = next(n)

def main(using Console): Unit = println(drive(Down, 200000001)) // out: 1.5

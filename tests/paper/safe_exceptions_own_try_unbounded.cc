// Section 5.4, unpublished: the user's `try` with no bound on its exception type, as it is printed.
class OutOfRange extends Exception

def inverse(x: Double): Double throws OutOfRange = if x == 0 then throw OutOfRange() else 1 / x

def Attempt[E, A](body: ({*} CanThrow[E]) ?=> A)(handler: E => A): A =
  try body catch case e: E => handler(e)

def main(using Console): Unit =
  for xs <- List(List(0.5, 4), List(1.0, 0)) do
    println(Attempt[OutOfRange, Double](xs.map(inverse).sum)(e => -1))
// out: 2.25
// out: -1.0

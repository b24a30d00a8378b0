// Section 5.4, unpublished: a `try` that the user abstracts has the same two restrictions as the built-in one.
class OutOfRange extends Exception

def inverse(x: Double): Double throws OutOfRange = if x == 0 then throw OutOfRange() else 1 / x

def Attempt[E <: Exception, A]
    (body: ({*} CanThrow[E]) ?=> A)
    (handler: E => A): A =
  try body catch case e: E => handler(e)

def computed(xs: List[Double]): Double =
  Attempt[OutOfRange, Double](xs.map(x => inverse(x)).sum)(e => -1)

def deferred(xs: List[Double]): Double =
  Attempt[OutOfRange, () => Double](() => xs.map(x => inverse(x)).sum)(e => () => -1)() // error E0403

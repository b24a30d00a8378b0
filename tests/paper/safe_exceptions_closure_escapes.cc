// Section 5.4, unpublished: the closure holds the capability of a `try` that has ended.
class OutOfRange extends Exception

def inverse(x: Double): Double throws OutOfRange = if x == 0 then throw OutOfRange() else 1 / x

def deferred(xs: Double*) =
  try () => xs.map(x => inverse(x)).sum // error E0402
  catch case e: OutOfRange => () => -1.0

def computed(xs: Double*): () -> Double =
  try
    val total = xs.map(x => inverse(x)).sum
    () => total
  catch case e: OutOfRange => () => -1.0

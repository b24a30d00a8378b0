// Each of Scala's imports for generic operators works.

def wildcard: Boolean = { import scala.math.Ordering.Implicits.*; (1, "b") > (1, "a") && Array(1, 2).max == 2 }
def infix: Boolean = { import scala.math.Ordering.Implicits.infixOrderingOps; List(1) < List(1, 0) }
def ordered: Int = { import scala.math.Ordered.orderingToOrdered; (1, 2).compare((1, 3)) }
def mean[T: Numeric](a: T, b: T): Double = { import scala.math.Numeric.Implicits.infixNumericOps; (a + b).toDouble / 2 }
def same[A, B](a: A)(using evidence: A =:= B): B = evidence(a)

def main(using Console): Unit =
  println((wildcard, infix, ordered, mean(1, 2), same[Int, Int](3))) // out: (true,true,-1,1.5,3)
  println(((1, 2).toList, 4.ensuring(_ > 0), Integer.toString(-35, 36), String.join("-", List("a", "b"))))
  // out: (List(1, 2),4,-z,a-b)

class Wrapped[T](val value: T) extends Exception
class Other extends Exception

def alone(): Int = try throw Wrapped(1) catch case e: Wrapped[Int] => e.value
def parameter[E <: Exception](e: E): Int = try throw e catch case _: E => 0
def accompanied(): Int = try 0 catch { case e: Wrapped[Int] => e.value; case _: Other => 1 } // error E0316
def parameterAccompanied[E <: Exception](): Int = try 0 catch { case _: E => 1; case _: Other => 2 } // error E0316

case class Code(n: Int) extends Exception
class Other extends Exception

def typed(): Int = try throw Code(1) catch case e: Code => e.n
def bare(): Int = try throw Other() catch case Other => 0
def destructured(): Int = try throw Code(1) catch case Code(n) => n
def refutable(): Int = try throw Code(1) catch case Code(1) => 1 // error E0303
def guarded(): Int = try throw Code(1) catch case Code(n) if n > 0 => n // error E0303
def inHandler(): Int = try 0 catch case e: Code => throw e // error E0303
def inFinally(): Int = try 0 catch { case Code(n) => n } finally throw Code(2) // error E0303

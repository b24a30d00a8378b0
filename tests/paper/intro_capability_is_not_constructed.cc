// Section 1, figure 1, right: only the compiler may write the `new` that makes a `CanThrow`.
class Overflow extends Exception

def cube(n: Int)(using CanThrow[Overflow]): Int = if n < 50 then n * n * n else throw Overflow()

def forged(): Int = cube(99)(using new CanThrow[Overflow]) // error E0310

def fill(n: Int): Int = n
def fill(n: Int, m: Int, k: Int): Int = n
def pair(both: (Int, Int)): Int = both._1
def run(f: Int => Int): Int = f(1)

def a = fill(1, 2) // error E0306
def b = pair(1, 2) + pair(1, 2, 3) // error E0305
def c = run(1, 2) // error E0305

class Shelf[A] { def put(item: A) = 1; def put(item: A, row: Int, column: Int) = 2 }
def d = Shelf[(Int, Int)]().put(1, 2)
def e = Shelf[Int]().put(1, 2) // error E0306

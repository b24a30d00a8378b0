def lazily(xs: List[Int]): Iterator[Int]^ = xs.iterator.map(n => if n < 0 then return Iterator.empty else n) // error E0402
def mistyped(): Int = return "one" // error E0301
def untyped(n: Int) = return n // error E0308
val outside = return 1 // error E0208

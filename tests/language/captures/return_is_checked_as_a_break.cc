def lazily(xs: List[Int]): Iterator[Int]^ = xs.iterator.map(n => if n < 0 then return Iterator.empty else n) // error E04
def mistyped(): Int = return "one" // error E03
def untyped(n: Int) = return n // error E03
val outside = return 1 // error

def outside(): Int = boundary.break(1) // error E0302
def mistyped(): Int = boundary[Int] { boundary.break("one") } // error E0302
def escaped(): Iterator[Int]^ = boundary[Iterator[Int]^] { Iterator(1).map(n => boundary.break(Iterator.empty)) } // error E0403

def pair(a: Int, b: Any): Int = 1
def pair(a: Any, b: Int): Int = 2

def ambiguous = pair(1, 1) // error E0306
def noneFits = pair("a", "b") // error E0306

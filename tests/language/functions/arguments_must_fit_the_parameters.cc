def area(width: Int, height: Int = 1): Int = width * height

def missing = area(height = 2) // error E03
def surplus = area(1, 2, 3) // error E03
def unknown = area(1, depth = 2) // error
def repeated = area(1, width = 2) // error
def mistyped = area("wide") // error E03

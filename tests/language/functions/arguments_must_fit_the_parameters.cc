def area(width: Int, height: Int = 1): Int = width * height

def missing = area(height = 2) // error E0305
def surplus = area(1, 2, 3) // error E0305
def unknown = area(1, depth = 2) // error E0305
def repeated = area(1, width = 2) // error E0305
def mistyped = area("wide") // error E0301

def fromLong(n: Long): Int = n // error E0301
def fromDouble(x: Double): Long = x // error E0301
def toChar(n: Int): Char = n // error E0301
val byte: Byte = 128 // error E0301

def fromLong(n: Long): Int = n // error E03
def fromDouble(x: Double): Long = x // error E03
def toChar(n: Int): Char = n // error E03
val byte: Byte = 128 // error E03

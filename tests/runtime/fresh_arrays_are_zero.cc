// Small arrays of a constant length are made inline, in nursery memory that earlier objects have used.
def main(using Console): Unit =
  var dirt = 0L
  for round <- 1 to 3000 do
    val ints = new Array[Int](3)
    val bytes = new Array[Byte](9)
    val longs = new Array[Long](round % 3 + 1)
    ints(0) = round
    bytes(0) = 1
    dirt += ints(1 + round % 2) + bytes(1 + round % 8) + longs(round % 3)
    for i <- ints.indices do ints(i) = -1
    for i <- bytes.indices do bytes(i) = -1
    for i <- longs.indices do longs(i) = -1L
  println(dirt)   // out: 0

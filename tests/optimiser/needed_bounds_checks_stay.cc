// The index is compared with the length of another array.
def copy(from: Array[Int], to: Array[Int]): Unit =
  for i <- 0 until from.length do to(i) = from(i)

def main(): Unit = copy(new Array[Int](3), new Array[Int](2))
// exit: 101
// err: panic: index 2 is out of bounds for length 2
// err: needed_bounds_checks_stay.cc:3:

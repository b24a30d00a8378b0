def early(): Int =
  val a = b + 1 // error
  val b = 2
  a

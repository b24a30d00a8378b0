def early(): Int =
  val a = b + 1 // error E0206
  val b = 2
  a

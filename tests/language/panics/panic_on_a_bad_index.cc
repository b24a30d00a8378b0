def main(using Console): Unit =
  val items = Array(1, 2, 3)
  print("flushed\n")
  println(items(3))
// out: flushed
// err: panic:
// err: panic_on_a_bad_index.cc:4:
// exit: 101

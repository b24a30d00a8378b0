/* A comment /* may nest */ and
   go on. */
/** So may documentation. */
def main(using Console): Unit =
  val a = 1; val b = /* inline */ 2; println(a + b)  // out: 3
  println("/* kept */");                             // out: /* kept */
// A comment at the margin does not end the block.

  if a < b then { print("x"); println("y") }; println("z")
// out: xy
// out: z

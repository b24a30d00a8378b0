def main(using Console): Unit =
  assert(1 < 2, { println("not evaluated"); "unused" })
  assert(2 < 1, "order is broken")
// err: panic: assertion failed: order is broken
// err: panic_on_a_failed_assertion.cc:3:
// exit: 101

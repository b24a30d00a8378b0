// Of the capabilities in one `throws` clause, a throw takes that for the narrowest class, in either order.
class Fault extends Exception
class Slip extends Fault

def narrowFirst(): Int throws Slip | Fault = throw Slip()
def wideFirst(): Int throws Fault | Slip = narrowFirst()

def main(using Console): Unit =
  println(try (try narrowFirst() catch case _: Slip => 1) catch case _: Fault => 2) // out: 1
  println(try (try wideFirst() catch case _: Slip => 1) catch case _: Fault => 2) // out: 1

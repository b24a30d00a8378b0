class Printing(console: Console) { override def toString = { console.flush(); "p" } } // error E04
class Hashing(clock: Clock) { override def hashCode = clock.nanoTime().toInt } // error E04
class Comparing(test: () => Boolean) { override def equals(other: Any) = test() } // error E04

class Forcing(make: () => Int):
  lazy val value = make()
  override def toString = value.toString // error E04

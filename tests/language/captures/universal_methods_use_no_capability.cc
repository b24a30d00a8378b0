class Printing(console: Console) { override def toString = { console.flush(); "p" } } // error E0407
class Hashing(clock: Clock) { override def hashCode = clock.nanoTime().toInt } // error E0407
class Comparing(test: () => Boolean) { override def equals(other: Any) = test() } // error E0407

class Forcing(make: () => Int):
  lazy val value = make()
  override def toString = value.toString // error E0407

class Timer(clock: Clock):
  def now: Long = clock.nanoTime()

class InMethod(@constructorOnly clock: Clock) { def now: Long = clock.nanoTime() } // error E0406
class InField(@constructorOnly clock: Clock) { val now: () => Long = () => clock.nanoTime() } // error E0406
class InSuperclass(@constructorOnly clock: Clock) extends Timer(clock) // error E0406

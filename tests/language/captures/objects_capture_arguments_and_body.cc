class Timer(clock: Clock):
  def now: Long = clock.nanoTime()
class Stopwatch(clock: Clock) extends Timer(clock)

def argument(clock: Clock): Timer^{clock} = Timer(clock)
def argumentLost(clock: Clock): Timer = Timer(clock) // error E0401
def inheritedLost(clock: Clock): Timer = Stopwatch(clock) // error E0401

def body(clock: Clock): Unit =
  class Local { def now = clock.nanoTime() }
  class Child extends Local
  val kept: Local^{clock} = Child()
  val lost: Local = Child() // error E0401

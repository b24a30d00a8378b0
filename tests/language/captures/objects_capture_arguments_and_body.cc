class Timer(clock: Clock):
  def now: Long = clock.nanoTime()
class Stopwatch(clock: Clock) extends Timer(clock)

def argument(clock: Clock): Timer^{clock} = Timer(clock)
def argumentLost(clock: Clock): Timer = Timer(clock) // error E04
def inheritedLost(clock: Clock): Timer = Stopwatch(clock) // error E04

def body(clock: Clock): Unit =
  class Local { def now = clock.nanoTime() }
  class Child extends Local
  val kept: Local^{clock} = Child()
  val lost: Local = Child() // error E04

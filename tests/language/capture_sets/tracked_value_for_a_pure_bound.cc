// In `R^`, the value's set stands outside `R`, which can then have a pure bound.
class Noisy(console: Console) extends AutoCloseable:
  def close(): Unit = console.println("closed")

def strictly[R <: AutoCloseable](resource: R^): Unit = resource.close()
def byName[R <: AutoCloseable](resource: => R^): Unit = resource.close()

def main(console: Console): Unit =
  strictly(Noisy(console)) // out: closed
  byName(Noisy(console)) // out: closed

class Factory:
  def wrap(f: () => Long): () => Long = () => f() + 1

def delayed(x: => Long): () => Long = () => x
def timed(using clock: Clock): () => Long = () => clock.nanoTime()

def calls(factory: Factory^, f: () => Long, clock: Clock): Unit =
  val both: () ->{factory, f} Long = factory.wrap(f)
  val pure: () -> Long = Factory().wrap(() => 1L)
  val byName: () ->{clock} Long = delayed(clock.nanoTime())
  val contextual: () ->{clock} Long = timed(using clock)
  val noReceiver: () ->{f} Long = factory.wrap(f) // error E0401
  val noArgument: () ->{factory} Long = factory.wrap(f) // error E0401
  val noByName: () -> Long = delayed(clock.nanoTime()) // error E0401
  val noGiven: () -> Long = timed(using clock) // error E0401

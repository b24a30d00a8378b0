class Stamp(val time: Long)

def viaDef(clock: Clock): () -> Long =
  def now() = clock.nanoTime()
  () => now() // error E0401

def viaLazyVal(clock: Clock): () -> Long =
  lazy val start = clock.nanoTime()
  () => start // error E0401

def viaGiven(clock: Clock): () -> Long =
  given Stamp = Stamp(clock.nanoTime())
  () => summon[Stamp].time // error E0401

def viaObject(clock: Clock): () -> Long =
  object Start { val time = clock.nanoTime() }
  () => Start.time // error E0401

def viaDefault(clock: Clock): () -> Long =
  def since(start: Long = clock.nanoTime()) = start
  () => since() // error E0401

def viaUsing(using Console): () -> Unit =
  () => println("hidden") // error E0401

def viaStrictVal(clock: Clock): () -> Long =
  val start = clock.nanoTime()
  () => start

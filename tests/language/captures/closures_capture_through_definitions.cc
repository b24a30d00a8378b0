class Stamp(val time: Long)

def viaDef(clock: Clock): () -> Long =
  def now() = clock.nanoTime()
  () => now() // error E04

def viaLazyVal(clock: Clock): () -> Long =
  lazy val start = clock.nanoTime()
  () => start // error E04

def viaGiven(clock: Clock): () -> Long =
  given Stamp = Stamp(clock.nanoTime())
  () => summon[Stamp].time // error E04

def viaObject(clock: Clock): () -> Long =
  object Start { val time = clock.nanoTime() }
  () => Start.time // error E04

def viaDefault(clock: Clock): () -> Long =
  def since(start: Long = clock.nanoTime()) = start
  () => since() // error E04

def viaUsing(using Console): () -> Unit =
  () => println("hidden") // error E04

def viaStrictVal(clock: Clock): () -> Long =
  val start = clock.nanoTime()
  () => start

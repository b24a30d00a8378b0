class Carrier(val job: () => Unit) extends Exception // error E0405
class Plain(val job: () -> Unit) extends Exception

def local(console: Console): Unit =
  class Noisy extends Exception { def shout() = console.println("!") } // error E0405

def values(console: Console): () -> Int =
  val text: String = console.readAll()
  () => text.length

// For programs that were written for threads.

/** Just runs the body, since a program has one thread. It is no lock: other tasks may run while the body waits. */
def synchronized[T](body: => T): T = body

extension (monitor: AnyRef^) def synchronized[T](body: => T): T = body

trait Runnable:
  this: Runnable^ =>

  def run(): Unit

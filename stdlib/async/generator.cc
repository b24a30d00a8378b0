// The iterator behind `Iterator.generate`.

private[scala] def iteratorOfEmitted[T](body: (T => Unit) => Unit): Iterator[T]^{body} =
  val latest = new Emitted[T]
  val fiber = newFiber: suspender =>
    body: value =>
      latest.value = value
      suspender.suspend()
  new EmittedIterator[T](fiber, latest)

private[scala] final class Emitted[T]:
  var value: T = uninitialized

private[scala] final class EmittedIterator[T](fiber: Fiber^, latest: Emitted[T]) extends Iterator[T]:
  this: EmittedIterator[T]^ =>

  private var ready: Boolean = false
  def hasNext: Boolean =
    if !ready then ready = fiber.resume()
    ready
  def next(): T =
    if !ready && !hasNext then exhausted()
    ready = false
    latest.value

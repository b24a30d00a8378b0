// Section 5.3, unpublished part: leaving the source or the function out of the result type is refused.
trait Source[T]:
  def next: T

def noFunction[T, U](it: {*} Source[T], f: T => U): {it} Source[U] = new Source[U] { def next = f(it.next) } // error E0401
def noSource[T, U](it: {*} Source[T], f: T => U): {f} Source[U] = new Source[U] { def next = f(it.next) } // error E0401

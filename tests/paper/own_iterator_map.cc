// Section 5.3, unpublished part: a mapped iterator retains both its source and its function.
trait Source[T]:
  def hasNext: Boolean
  def next: T

def mapSource[T, U](it: {*} Source[T], f: {*} T => U)
    : {it, f} Source[U] =
  new Source:
    def hasNext = it.hasNext
    def next = f(it.next)

class Countdown(var left: Int) extends Source[Int]:
  def hasNext = left > 0
  def next = { left -= 1; left + 1 }

def main(console: Console): Unit =
  val pure: Source[Int] = mapSource(Countdown(2), (n: Int) => n * n)
  val loud: {console} Source[String] = mapSource(pure, n => { console.print("> "); s"[$n]" })
  while loud.hasNext do console.println(loud.next)
// out: > [4]
// out: > [1]
